"use strict";

for (const slider of document.querySelectorAll(".wipe input")) {
  const follow = () => slider.parentElement.style.setProperty("--split", `${slider.value}%`);
  slider.addEventListener("input", follow);
  follow();
}

for (const box of document.querySelectorAll(".command")) {
  const code = box.querySelector("code");
  // A browser would break a line between the two hyphens of a flag.
  code.replaceChildren(...code.textContent.split(/(?<= )(?=--)/).map((text) => {
    const part = document.createElement("span");
    part.textContent = text;
    return part;
  }));
  const button = box.appendChild(document.createElement("button"));
  button.textContent = "Copy";
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(code.textContent);
      button.textContent = "Copied";
      setTimeout(() => { button.textContent = "Copy"; }, 1500);
    } catch {
      getSelection().selectAllChildren(code);
    }
  });
}

addEventListener("beforeprint", () => {
  for (const folded of document.querySelectorAll("details")) folded.open = true;
});
