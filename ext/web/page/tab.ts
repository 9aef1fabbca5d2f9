// What the page's frame needs of a tab.

/** A tab's state, as a link holds it. A key that is absent is blank. */
export type Values = Record<string, string | undefined>;

export interface Example {
  group: string;
  title: string;
  values: Values;
}

export interface Tab {
  readonly panel: HTMLElement;
  readonly examples: Example[];
  /** Shows the values and runs them. */
  open(values: Values): void;
  values(): Values;
  asSql(): string;
  /** `target` is the element on which the files were dropped. */
  takeFiles(files: File[], target: Element): Promise<void>;
}
