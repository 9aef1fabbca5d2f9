// Builds elements. Strings become text nodes, and the page has no other way to show one, so a
// user's text is never read as markup.

export type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function button(attributes: Record<string, string>, act: () => void, ...children: Child[]) {
  const made = element("button", { type: "button", ...attributes }, ...children);
  made.addEventListener("click", act);
  return made;
}

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`index.html lacks #${id}`);
  return found;
}

export const part = (id: string): HTMLElement => byId(id, HTMLElement);

export const hint = (text: string): HTMLElement => element("p", { class: "hint" }, text);

/** Arrow keys, Home and End move the focus among the children, which are one stop for Tab. */
export function roveFocus(list: HTMLElement, previousKey: string, nextKey: string): void {
  list.addEventListener("keydown", (event) => {
    const item = event.target as HTMLElement;
    const moves: Record<string, Element | null> = {
      [previousKey]: item.previousElementSibling,
      [nextKey]: item.nextElementSibling,
      Home: list.firstElementChild,
      End: list.lastElementChild,
    };
    const next = moves[event.key];
    if (next === undefined || event.altKey) return;
    event.preventDefault();
    if (next instanceof HTMLElement) next.focus();
  });
  list.addEventListener("focusin", (event) => {
    for (const item of list.children)
      (item as HTMLElement).tabIndex = item === event.target ? 0 : -1;
  });
}
