// Seeded choices, so that a difference can be found again.
export class Random {
  constructor(seed) {
    this.state = seed >>> 0;
  }

  // From 0 up to, but not including, 1. A counter through MurmurHash3's finalizer.
  fraction() {
    this.state = (this.state + 0x9e3779b9) >>> 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  // Both bounds are included.
  between(low, high) {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  chance(probability) {
    return this.fraction() < probability;
  }

  pick(items) {
    return items[this.between(0, items.length - 1)];
  }

  list(least, most, make) {
    return Array.from({ length: this.between(least, most) }, make);
  }
}
