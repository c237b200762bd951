import { find } from "./dom.ts";

/** A slider with a button at each end. */
export interface Stepper {
  value(): number;
  /** Moves the slider without calling `onMove`. */
  set(value: number, max: number): void;
}

/** Brings a stepper to life, or gives `undefined` if the page has none with this id. */
export function makeStepper(id: string, onMove: (value: number) => void): Stepper | undefined {
  const box = document.getElementById(id);
  if (!box) return undefined;
  const [back, forward] = box.querySelectorAll("button");
  const slider = find<HTMLInputElement>("input", box);
  const set = (value: number, max: number): void => {
    slider.max = `${max}`;
    slider.value = `${value}`;
    back.disabled = +slider.value === 0;
    forward.disabled = slider.value === slider.max;
    find<HTMLOutputElement>("output", box).value = `${slider.value} of ${slider.max}`;
  };
  const move = (by: number): void => {
    set(+slider.value + by, +slider.max);
    onMove(+slider.value);
  };
  back.onclick = () => move(-1);
  forward.onclick = () => move(1);
  slider.oninput = () => move(0);
  return { set, value: () => +slider.value };
}
