import type { Schema } from "@/api";
import { Store } from "@/lib/store";

const SIZE = "label-size";

/** The stock in this device's printer. */
export const labelSize = new Store((localStorage.getItem(SIZE) ?? "FOUR_BY_TWO_INCHES") as Schema.LabelSize);
labelSize.subscribe(() => localStorage.setItem(SIZE, labelSize.get()));

/** Prints the server's page of labels from a frame. Its styles are adopted, since the policy refuses `<style>`. */
export function printLabels(html: string) {
  const [, styles = "", labels = ""] = html.split(/<\/?style>/);
  document.querySelector(".label-frame")?.remove();
  const frame = Object.assign(document.createElement("iframe"), { className: "label-frame", title: "Labels" });
  document.body.append(frame);
  const view = frame.contentWindow as typeof window;
  const sheet = new view.CSSStyleSheet();
  sheet.replaceSync(styles);
  view.document.adoptedStyleSheets = [sheet];
  view.document.body.append(...new DOMParser().parseFromString(labels, "text/html").body.children);
  // After the screen has shown the result, because printing holds the page.
  setTimeout(() => view.print(), 50);
}
