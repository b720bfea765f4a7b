// Text from a file enters the page only as text nodes.

export function byId<Found = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

export function button(label: string, onclick: () => void): HTMLButtonElement {
  return Object.assign(element("button", "", label), { type: "button", onclick });
}

/** If drawing takes away what had the focus, the next question gets it, or else the line that says what came of it. */
export function keepingFocus(draw: () => void): void {
  const focused = document.activeElement;
  draw();
  if (!focused || focused.checkVisibility()) return;
  const question = byId("questions").querySelector("button");
  if (question?.checkVisibility()) question.focus();
  else byId("status").focus({ preventScroll: true });
}
