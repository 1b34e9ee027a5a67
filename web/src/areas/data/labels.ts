/** The rows of an export that is separated by tabs, without its headings or its guards against formulas. */
function readRows(file: string): string[][] {
  const rows: string[][] = [[]];
  for (const [, quoted, plain = "", end] of file.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n)/g)) {
    rows.at(-1)?.push((quoted?.replaceAll('""', '"') ?? plain).replace(/(^|;)'(?=\s*[=+@-])/g, "$1"));
    if (end !== "\t") rows.push([]);
  }
  return rows.slice(1, -1);
}

export interface Label {
  addressee: string;
  /** Empty where the household has no street address. */
  lines: string[];
}

const REGION_THEN_CODE = ["US", "CA", "AU", "NZ", "PR"];
const CODE_ON_ITS_OWN = ["GB", "IE", "ZA"];

function townLines(country: string, city: string, region: string, code: string) {
  const join = (...parts: string[]) => parts.filter(Boolean).join(" ");
  if (REGION_THEN_CODE.includes(country)) return [join(city, region, code)];
  return CODE_ON_ITS_OWN.includes(country) ? [city, code] : [join(code, city), region];
}

/** A label for each row of a households export, laid out as its country's post expects. */
export function toLabels(file: string, homeCountry: string): Label[] {
  const countries = new Intl.DisplayNames("en", { type: "region" });
  return readRows(file).map(
    ([addressee = "", line1 = "", line2 = "", city = "", region = "", code = "", country = ""]) => {
      const abroad = country && country !== homeCountry ? (countries.of(country) ?? country).toUpperCase() : "";
      const lines = [line1, line2, ...townLines(country || homeCountry, city, region, code), abroad];
      return { addressee, lines: line1 ? lines.filter(Boolean) : [] };
    },
  );
}
