// A point of the sheet, pushed out by the jets that pass it. The attributes are a SheetPoint.
#include "common/camera.glsl"
#include "common/math.glsl"
#include "waterfall/jets.glsl"

layout(location = 0) in vec4 aPlace;   // With metres along the lip.
layout(location = 1) in vec4 aNormal;  // With seconds of flight.
layout(location = 2) in vec4 aState;   // Aeration, fold, inset, share.

uniform float uJetWidth;

out vec3 vOffset;
out vec3 vNormal;
out vec4 vJets;
out vec4 vState;

void main() {
    vJets = jetCoordinates(aPlace.w / uJetWidth, aNormal.w);
    float bulge = textureLod(uJets, vJets.xy, 3.0).g - 0.45;
    vec3 position = aPlace.xyz + aNormal.xyz * (bulge * uRelief * uJetWidth * 4.0 * saturate(aState.w));
    vOffset = position - uEye;
    vNormal = aNormal.xyz;
    vState = aState;
    gl_Position = uViewProjection * vec4(position, 1.0);
}
