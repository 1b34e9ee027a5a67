// Filling the server's blank labels, while the network is down.

export interface LabelledChild {
  first: string;
  last: string;
  room: string;
  allergies: string | null;
}

/** As much as the server puts on a label. */
const MAX_ALLERGIES = 79;
const MORE = "… MORE ON ROLL";

const escaped = (text: string) => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** In one pass, so that a name which looks like a blank stays a name. */
const filled = (section: string, values: Record<string, string>) =>
  section.replace(/\{(\w+)\}/g, (blank, name: string) => escaped(values[name] ?? blank));

export function fillLabels(blank: string, children: LabelledChild[], code: string, day: string): string {
  const [head = "", label = "", slip = ""] = blank.split(/(?=<section>)/);
  const labels = children.map(({ allergies, ...names }) => {
    const list = allergies ?? "";
    const short = list.length > MAX_ALLERGIES ? list.slice(0, MAX_ALLERGIES - MORE.length) + MORE : list;
    const section = list ? label : label.replace(/<p class="warning".*?<\/p>/, "");
    return filled(section, { ...names, allergies: short, ending: code.slice(-2), day });
  });
  return head + labels.join("") + filled(slip, { code, day });
}
