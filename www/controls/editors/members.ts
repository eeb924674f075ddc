/** The named members of a table, the lists and matrices over them, and the changes that edit them. */

import type { JsonValue } from "../../generated/types.ts";
import type { Values } from "../../shared/paths.ts";
import { textOf } from "./fields.ts";
import { asList, freshName, type Slot, starter } from "./slot.ts";

/** Each member receives every drive, at a rate of its own. */
export interface Drives {
  weights: Slot;
  /** Indexed [member][drive]. */
  rates: Slot;
}

export class Members {
  readonly labels: string[];

  /** In the `sharable` lists and matrices, one entry or row may hold for all members. */
  constructor(
    readonly names: Slot,
    readonly lists: Slot[],
    readonly matrices: Slot[],
    readonly drives?: Drives,
    private readonly sharable: Slot[] = [],
  ) {
    this.labels = names.items.map((item, k) => textOf(item.value) || `${k + 1}`);
  }

  canShare(slot: Slot): boolean {
    return this.sharable.includes(slot) && this.labels.length > 1;
  }

  isShared(slot: Slot): boolean {
    return this.canShare(slot) && asList(slot.value).length === 1;
  }

  /** The entry or row that holds for member `k`. */
  entry(slot: Slot, k: number): Slot {
    return slot.item(this.isShared(slot) ? 0 : k);
  }

  /** An entry or row for each member. */
  inFull(slot: Slot): JsonValue[] {
    return this.labels.map((_, k) => this.entry(slot, k).value ?? null);
  }

  toggleShared(slot: Slot): void {
    slot.set(this.isShared(slot) ? this.inFull(slot) : asList(slot.value).slice(0, 1));
  }

  /** One cell of a matrix. Setting it leaves the other targets as they are. */
  cell(matrix: Slot, to: number, from: number): Slot {
    const rows = this.inFull(matrix);
    const set = (value: JsonValue) => matrix.set(rows.with(to, asList(rows[to]).with(from, value)));
    return this.entry(matrix, to).item(from).settingBy(set);
  }

  /**
   * The newcomer is a copy of the last member that is no one's source, so the rest are unmoved.
   * In a circuit that takes only a zero in the first matrix.
   */
  withMember(): Values {
    const taken = asList(this.names.value);
    const set: Values = { [this.names.path]: [...taken, freshName(taken)] };
    const longer = (slot: Slot, list: JsonValue[]) =>
      this.sharable.includes(slot) && list.length === 1
        ? list
        : [...list, list.at(-1) ?? starter(slot.itemSpec)];
    for (const list of this.perMember) set[list.path] = longer(list, asList(list.value));
    for (const [k, matrix] of this.matrices.entries()) {
      const none = starter(matrix.item(0).itemSpec);
      const source = (row: JsonValue[]) => (this.drives && k > 0 ? (row.at(-1) ?? none) : none);
      const rows = asList(matrix.value).map((row) => [...asList(row), source(asList(row))]);
      set[matrix.path] = longer(matrix, rows);
    }
    return set;
  }

  withoutMember(index: number): Values {
    const without = (list: JsonValue | undefined) => asList(list).toSpliced(index, 1);
    const shorter = (slot: Slot) =>
      this.isShared(slot) ? asList(slot.value) : without(slot.value);
    const set: Values = {};
    for (const list of [this.names, ...this.perMember]) set[list.path] = shorter(list);
    for (const matrix of this.matrices) set[matrix.path] = shorter(matrix).map(without);
    return set;
  }

  private get perMember(): Slot[] {
    return this.drives ? [...this.lists, this.drives.rates] : this.lists;
  }
}

/** The new drive is silent, so nothing changes until it is given a rate. */
export function withDrive({ weights, rates }: Drives): Values {
  return {
    [weights.path]: [...asList(weights.value), asList(weights.value).at(-1) ?? 0],
    [rates.path]: asList(rates.value).map((row) => [...asList(row), 0]),
  };
}

export function withoutDrive({ weights, rates }: Drives, index: number): Values {
  const without = (list: JsonValue | undefined) => asList(list).toSpliced(index, 1);
  return { [weights.path]: without(weights.value), [rates.path]: asList(rates.value).map(without) };
}
