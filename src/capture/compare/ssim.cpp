#include "capture/compare/ssim.h"

#include <algorithm>
#include <cmath>

namespace midsummer {
namespace {

constexpr int kWindowRadius = 5;
constexpr double kWindowSigma = 1.5;
// These keep the ratios stable in dark and in flat places. Each is (K * the range of values)^2.
constexpr double kC1 = (0.01 * 255) * (0.01 * 255);
constexpr double kC2 = (0.03 * 255) * (0.03 * 255);

/// The weighted means that SSIM is made of, where x is one picture and y the other.
struct Moments {
    double x = 0;
    double y = 0;
    double squares = 0;  ///< Of x^2 + y^2, since the two variances are needed only as a sum.
    double product = 0;

    void add(const Moments& other, double weight) {
        x += weight * other.x;
        y += weight * other.y;
        squares += weight * other.squares;
        product += weight * other.product;
    }
};

/// The window along an axis of this many pixels. Its weights add up to 1.
std::vector<double> gaussianWeights(int pixels) {
    const int radius = std::min(kWindowRadius, (pixels - 1) / 2);
    std::vector<double> weights;
    double total = 0;
    for (int offset = -radius; offset <= radius; ++offset) {
        total +=
            weights.emplace_back(std::exp(-offset * offset / (2 * kWindowSigma * kWindowSigma)));
    }
    for (double& weight : weights) weight /= total;
    return weights;
}

/// The paper's equation 13.
double similarityOf(const Moments& mean) {
    const double squaredMeans = mean.x * mean.x + mean.y * mean.y;
    const double variances = mean.squares - squaredMeans;
    const double covariance = mean.product - mean.x * mean.y;
    return (2 * mean.x * mean.y + kC1) * (2 * covariance + kC2) /
           ((squaredMeans + kC1) * (variances + kC2));
}

/// A Gaussian is separable, so each row of windows is filtered down the columns and then along.
double ssimOfChannel(const Image& first, const Image& second, int channel) {
    const std::vector<double> across = gaussianWeights(first.size.x);
    const std::vector<double> down = gaussianWeights(first.size.y);
    const glm::ivec2 window(across.size(), down.size());
    const glm::ivec2 places = first.size - window + 1;
    std::vector<Moments> columns;
    double total = 0;
    for (int top = 0; top < places.y; ++top) {
        columns.assign(first.size.x, {});
        for (int row = 0; row < window.y; ++row) {
            for (int column = 0; column < first.size.x; ++column) {
                const double x = first.at(column, top + row)[channel];
                const double y = second.at(column, top + row)[channel];
                columns[column].add({x, y, x * x + y * y, x * y}, down[row]);
            }
        }
        for (int left = 0; left < places.x; ++left) {
            Moments mean;
            for (int column = 0; column < window.x; ++column) {
                mean.add(columns[left + column], across[column]);
            }
            total += similarityOf(mean);
        }
    }
    return total / places.x / places.y;
}

}  // namespace

double ssimOf(const Image& first, const Image& second) {
    double total = 0;
    for (int channel = 0; channel < 3; ++channel) total += ssimOfChannel(first, second, channel);
    return total / 3;
}

}  // namespace midsummer
