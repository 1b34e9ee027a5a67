import { expect, test } from "vitest";
import { fillLabels } from "./blanks";

const BLANK =
  '<style>p {}</style><section><p>{first}</p><p class="warning">{allergies}</p>{ending}</section><section>{code}</section>';

test("a name stays text, and only a child who has allergies gets the warning", () => {
  const children = [
    { first: "<b>{code}", last: "", room: "", allergies: null },
    { first: "Ivy", last: "", room: "", allergies: "Peanuts" },
  ];
  expect(fillLabels(BLANK, children, "K7PX3M", "")).toBe(
    "<style>p {}</style><section><p>&#60;b&#62;{code}</p>3M</section>" +
      '<section><p>Ivy</p><p class="warning">Peanuts</p>3M</section><section>K7PX3M</section>',
  );
});
