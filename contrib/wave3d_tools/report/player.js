// Each player holds all its frames as images, and shows the one that its slider points at.
"use strict";

for (const player of document.querySelectorAll(".player")) {
  const frames = player.querySelectorAll("img");
  const slider = player.querySelector("input");
  const button = player.querySelector("button");
  const clock = player.querySelector("output");
  let timer = null;

  const show = (index) => {
    slider.value = index;
    clock.textContent = frames[index].alt;
    slider.setAttribute("aria-valuetext", frames[index].alt);
    frames.forEach((frame, i) => (frame.style.visibility = i === index ? "visible" : "hidden"));
  };
  const pause = () => {
    clearInterval(timer);
    timer = null;
    button.textContent = "Play";
  };
  const play = () => {
    timer = setInterval(() => show((slider.valueAsNumber + 1) % frames.length), 120);
    button.textContent = "Pause";
  };

  button.addEventListener("click", () => (timer === null ? play() : pause()));
  slider.addEventListener("input", () => {
    pause();
    show(slider.valueAsNumber);
  });
}
