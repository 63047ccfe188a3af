// Colours that stay apart under colour blindness: Okabe and Ito's, then Paul Tol's muted set.
// A built-in policy has the same one in every report; any other takes one that the page does not use.
const ownColours = new Map(
  Object.entries({
    hybrid: "#0072b2",
    channel: "#d55e00",
    utility: "#009e73",
    adaptive: "#cc79a7",
    random: "#e69f00",
    "round-robin": "#56b4e9",
    "proportional-fair": "#332288",
    "oldest-first": "#882255",
    exact: "#999933",
    unlimited: "#555555",
  }),
);
const spareColours = [
  "#e69f00",
  "#56b4e9",
  "#332288",
  "#882255",
  "#999933",
  "#cc79a7",
  "#000000",
  "#117733",
  "#aa4499",
  "#009e73",
  "#d55e00",
  "#0072b2",
];

let styles = new Map();

function assignStyles(policies) {
  const names = [...new Set(policies.map(policy => policy.name))];
  const free = spareColours.filter(colour => !names.some(name => ownColours.get(name) === colour));
  styles = new Map(
    names.map(name => {
      const bound = policies.some(policy => policy.name === name && policy.bound);
      return [
        name,
        { colour: ownColours.get(name) ?? free.shift() ?? "#888888", bound, label: bound ? `${name} (bound)` : name },
      ];
    }),
  );
}

const colourOf = name => styles.get(name).colour;
const strokeOf = name => ({ stroke: colourOf(name), strokeDasharray: styles.get(name).bound ? "2 4" : null });
const shown = policies => policies.filter(policy => !view.hidden.has(policy.name));
const swatch = name =>
  el("span", { class: styles.get(name).bound ? "swatch bound" : "swatch", style: `color: ${colourOf(name)}` });

function legend(names) {
  return el(
    "div",
    { class: "legend" },
    names.map(name =>
      el(
        "button",
        { "aria-pressed": !view.hidden.has(name), title: "Show or hide this policy", click: () => toggle(view.hidden, name) },
        swatch(name),
        styles.get(name).label,
      ),
    ),
  );
}
