// The page's frame: the tabs, the examples, links, the clipboard and dropped files.
import { MOST_LINK_CHARACTERS } from "../common/limits";
import { messageOf } from "../common/protocol";
import { byId, element, part, roveFocus } from "./dom";
import { forgetLink, lastTab, linkTo, readLink, recall, remember } from "./memory";
import { confirm, dismiss, refuse } from "./notice";
import { RuleView } from "./rule_view";
import { SqlTab } from "./sql_tab";
import type { Tab, Values } from "./tab";

const examples = byId("examples", HTMLSelectElement);
const rules = new RuleView(edited);
const TABS = {
  jsonlogic: rules.tab("jsonlogic"),
  jsonata: rules.tab("jsonata"),
  rant: rules.tab("rant"),
  sql: new SqlTab(edited) as Tab,
};
type TabName = keyof typeof TABS;
let current: TabName = "jsonlogic";

const isTabName = (name = ""): name is TabName => Object.hasOwn(TABS, name);
const saved = () => ({ tab: current, values: TABS[current].values() });

function edited(): void {
  examples.value = "";
  forgetLink();
  remember(saved());
}

function listExamples(tab: Tab): void {
  const groups = new Map<string, HTMLElement>();
  for (const { group, title } of tab.examples) {
    if (!groups.has(group)) groups.set(group, element("optgroup", { label: group }));
    groups.get(group)?.append(element("option", {}, title));
  }
  const prompt = element("option", { value: "", hidden: "" }, "Examples…");
  examples.replaceChildren(prompt, ...groups.values());
  const values = Object.entries(tab.values());
  const shown = tab.examples.find((example) =>
    values.every(([key, text]) => text === (example.values[key] ?? "")),
  );
  examples.value = shown?.title ?? "";
}

function open(name: TabName, values?: Values): void {
  current = name;
  const tab = TABS[name];
  for (const [each, { panel }] of Object.entries(TABS)) {
    part(`tab-${each}`).ariaSelected = String(each === name);
    part(`tab-${each}`).tabIndex = each === name ? 0 : -1;
    panel.hidden = panel !== tab.panel;
  }
  tab.panel.setAttribute("aria-labelledby", `tab-${name}`);
  tab.open(values ?? recall(name) ?? tab.examples[0]?.values ?? {});
  listExamples(tab);
  remember(saved());
}

function openAddress(): void {
  const link = readLink();
  if (link && isTabName(link.tab)) return open(link.tab, link.values);
  if (location.hash) refuse("This link is not one of the playground's, or it was cut short.");
  const last = lastTab();
  open(isTabName(last) ? last : current);
}

async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    confirm(`Copied ${what}.`);
  } catch {
    refuse("The browser does not let this page use the clipboard.");
  }
}

function copyLink(): void {
  const link = linkTo(saved());
  if (link.length <= MOST_LINK_CHARACTERS) return void copy(link, "a link to what you see");
  const [length, most] = [link.length, MOST_LINK_CHARACTERS].map((n) => n.toLocaleString("en"));
  refuse(`The link would have ${length} characters, and may have ${most}. Shorten the text.`);
}

function acceptDrops(): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;
  const showTarget = (isShown: boolean) => document.body.classList.toggle("dropping", isShown);
  addEventListener("dragover", (event) => {
    if (showTarget(hasFiles(event))) event.preventDefault();
  });
  addEventListener("dragleave", () => showTarget(false));
  addEventListener("drop", (event) => {
    showTarget(false);
    if (!hasFiles(event)) return;
    event.preventDefault();
    TABS[current]
      .takeFiles([...(event.dataTransfer?.files ?? [])], event.target as Element)
      .catch((error: unknown) => refuse(messageOf(error)));
  });
}

for (const name of Object.keys(TABS).filter(isTabName)) {
  const choose = () => {
    if (name === current) return;
    forgetLink();
    open(name);
  };
  for (const type of ["click", "focus"]) part(`tab-${name}`).addEventListener(type, choose);
}
roveFocus(part("tabs"), "ArrowLeft", "ArrowRight");
examples.addEventListener("change", () => {
  forgetLink();
  open(current, TABS[current].examples.find(({ title }) => title === examples.value)?.values);
});
part("copy-sql").addEventListener("click", () => {
  void copy(TABS[current].asSql(), "SQL for the sqlite3 shell");
});
part("copy-link").addEventListener("click", copyLink);
part("dismiss").addEventListener("click", dismiss);
addEventListener("hashchange", openAddress);
acceptDrops();
openAddress();
