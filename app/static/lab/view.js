// How the mechanism is being looked at. It announces "change", and all of it goes into the address.

const DEFAULTS = {
  show: "curves,angles,forces",
  panel: "plots",
  plot: "",
  against: "angle",
  guess: "",
  joint: "0",
  units: "",
  fluctuation: "0.05",
};

export class View extends EventTarget {
  constructor(presets) {
    super();
    this.defaults = { ...DEFAULTS, ...presets };
    const address = new URLSearchParams(location.search);
    this.values = Object.fromEntries(
      Object.entries(this.defaults).map(([key, value]) => [key, address.get(key) ?? value]),
    );
  }

  shows(name) {
    return this.values.show.split(",").includes(name);
  }

  set(key, value) {
    this.values[key] = value;
    this.dispatchEvent(new Event("change"));
  }

  /** The pairs of name and value that an address has to hold. */
  get changed() {
    return Object.entries(this.values).filter(([key, value]) => value !== this.defaults[key]);
  }
}
