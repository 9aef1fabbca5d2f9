// The page's frame: the tabs, the examples, links, the clipboard and dropped files.
import { MOST_LINK_CHARACTERS } from "../common/limits";
import { messageOf } from "../common/protocol";
import { byId, element, part, roveFocus } from "./dom";
import { forgetLink, lastTab, linkTo, readLink, recall, remember } from "./memory";
import { confirm, dismiss, refuse } from "./notice";
import { RuleView } from "./rule_view";
import { SqlTab } from "./sql_tab";
import type { Example, Tab, Values } from "./tab";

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
/** When a tab or the page is left, since with a large document it is too slow for each key. */
const save = () => remember(saved());

/** What the user last wrote in each tab. It is listed with the examples, which would replace it. */
const drafts = new Map<TabName, Example>();

function shownAmong(listed: Example[]): Example | undefined {
  const values = Object.entries(TABS[current].values());
  return listed.find((each) => values.every(([key, text]) => text === (each.values[key] ?? "")));
}

function keepDraft(): void {
  if (shownAmong(TABS[current].examples)) return;
  drafts.set(current, { group: "Yours", title: "Your last edit", values: TABS[current].values() });
}

function choices(): Example[] {
  const draft = drafts.get(current);
  return [...(draft ? [draft] : []), ...TABS[current].examples];
}

function edited(): void {
  examples.value = "";
  keepDraft();
  forgetLink();
}

function listExamples(): void {
  const groups = new Map<string, HTMLElement>();
  for (const { group, title } of choices()) {
    if (!groups.has(group)) groups.set(group, element("optgroup", { label: group }));
    groups.get(group)?.append(element("option", {}, title));
  }
  const prompt = element("option", { value: "", hidden: "" }, "Examples…");
  examples.replaceChildren(prompt, ...groups.values());
  examples.value = shownAmong(choices())?.title ?? "";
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
  listExamples();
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
    save();
    forgetLink();
    open(name);
  };
  for (const type of ["click", "focus"]) part(`tab-${name}`).addEventListener(type, choose);
}
roveFocus(part("tabs"), "ArrowLeft", "ArrowRight");
examples.addEventListener("change", () => {
  const chosen = choices().find(({ title }) => title === examples.value);
  keepDraft();
  forgetLink();
  open(current, chosen?.values);
});
part("copy-sql").addEventListener("click", () => {
  void copy(TABS[current].asSql(), "SQL for the sqlite3 shell");
});
part("copy-link").addEventListener("click", copyLink);
part("dismiss").addEventListener("click", dismiss);
addEventListener("hashchange", () => {
  save();
  dismiss();
  openAddress();
});
addEventListener("pagehide", save);
document.addEventListener("visibilitychange", save);
acceptDrops();
openAddress();
