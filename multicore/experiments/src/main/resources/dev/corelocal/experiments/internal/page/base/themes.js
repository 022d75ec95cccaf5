// The colours of charts on a screen and on paper.

// Okabe and Ito's colours, which colour-blind readers can tell apart, and then some more. Dark and light take turns.
const PALETTE = ["#0072b2", "#e69f00", "#00694c", "#8fd0f4", "#c24e00", "#f0e442", "#6a4c9c",
  "#e3a6c8", "#5e5e5e", "#a6d884", "#8c564b", "#c9c9c9"];

const LIGHT = {
  ground: "#ffffff", ink: "#1c2733", quiet: "#55616e", rule: "#e2e6eb", wash: "#eef1f4", palette: PALETTE, fontSize: 12,
};

const DARK = {
  ...LIGHT, ground: "#14181d", ink: "#e6eaee", quiet: "#a3aeba", rule: "#303841", wash: "#222931",
  palette: ["#3d9be0", "#e69f00", "#1fb58a", "#b5e0f8", "#f0742b", "#f0e442", "#a184d8", "#e3a6c8", "#9a9a9a", "#a6d884", "#bf8575", "#dcdcdc"],
};

/** Its bars are hatched, so that they differ in grey. Its text is 8 points high in a saved figure. */
const PAPER = {...LIGHT, ink: "#000000", quiet: "#000000", rule: "#dddddd", fontSize: 11, isPaper: true};

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const screenTheme = () => (prefersDark.matches ? DARK : LIGHT);
const colourOf = (theme, series) => theme.palette[series % theme.palette.length];
