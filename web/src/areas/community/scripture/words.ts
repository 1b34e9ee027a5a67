import { words as shared } from "../words";

export const words = {
  ...shared,
  title: "Verse of the day",
  about: "The verses that take turns on the home screen.",
  settings: "Settings",
  none: "There are no verses yet.",
  add: "Add a verse",
  reference: "Reference",
  text: "Text",
  translation: "Translation",
  usual: "The church's usual one",
  pinnedOn: "Only on",
  pinnedHint: "If empty, it takes its turn with the others.",
  delete: { title: "Delete this verse?", verb: "Delete" },
};
