import { expect, test } from "vitest";
import { toLabels } from "./labels";

test("each household's label follows its own country's form", () => {
  const rows = [
    "Addressee\tLine 1\tLine 2\tCity\tRegion\tCode\tCountry",
    '"Ann ""Annie"" Lee"\t1 Elm St\t\tElgin\tIL\t02134\t',
    "Jan Koch\tWeg 2\t\tDresden\t\t01067\tDE",
    "'-Bo Ray\t\t\tElgin\t\t\t",
  ];
  expect(toLabels(`${rows.join("\r\n")}\r\n`, "US")).toEqual([
    { addressee: 'Ann "Annie" Lee', lines: ["1 Elm St", "Elgin IL 02134"] },
    { addressee: "Jan Koch", lines: ["Weg 2", "01067 Dresden", "GERMANY"] },
    { addressee: "-Bo Ray", lines: [] },
  ]);
});
