/** Small things that are kept by name beside the library, such as a trainee's progress. */

/** Plain JSON. Whoever owns the name owns the format, and checks `version` before trusting the rest. */
export interface StoredDocument {
  readonly version: number;
}

export class Documents {
  /** `changed` is called when there is something to save. */
  constructor(
    readonly byName: Map<string, StoredDocument>,
    private readonly changed: () => void,
  ) {}

  get(name: string): StoredDocument | undefined {
    return this.byName.get(name);
  }

  set<Contents extends StoredDocument>(name: string, document: Contents): void {
    this.byName.set(name, structuredClone(document));
    this.changed();
  }
}
