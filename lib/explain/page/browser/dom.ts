/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
/// <reference lib="dom.asynciterable" />

/** An element that is known to be on the page. */
export function find<Found extends Element = HTMLElement>(
  selector: string,
  within: ParentNode = document,
): Found {
  return within.querySelector<Found>(selector)!;
}

/** The `data` that was given to `renderDocument`. */
export function embeddedData<Data>(): Data {
  return JSON.parse(find("#data").textContent!);
}

/** A phone changes the window's height whenever it scrolls or shows its keyboard: that is ignored. */
export function onNewWidth(listener: () => void): void {
  let width = innerWidth;
  addEventListener("resize", () => {
    if (innerWidth !== width) listener();
    width = innerWidth;
  });
}

/** Makes an SVG element, as the last child of `parent` if there is one. */
export function addShape(
  parent: Element | undefined,
  name: string,
  attributes: Record<string, string | number>,
  text?: string,
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, `${value}`);
  if (text !== undefined) element.textContent = text;
  parent?.append(element);
  return element;
}

/** Scrolls `box` until `element` shows. `scrollIntoView` would scroll the whole page as well. */
export function reveal(box: Element, element: Element): void {
  const outer = box.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    box.scrollTop += inner.top - outer.top - Math.max(0, outer.height - inner.height) / 2;
  }
  if (inner.left < outer.left || inner.right > outer.right) {
    box.scrollLeft += inner.left - outer.left - Math.max(0, outer.width - inner.width) / 2;
  }
}
