import { useWatch } from "react-hook-form";
import { graphql, useLoad } from "@/api";
import { churchLocale } from "@/lib/dates";
import { SelectField } from "@/ui/form";
import { words } from "./words";

export function ZoneField({ none }: { none?: string }) {
  // A browser may know a zone by an older name than the one that is stored.
  const current = useWatch({ name: "timeZone" }) as string;
  const zones = [...new Set([...Intl.supportedValuesOf("timeZone"), "UTC", current])].filter(Boolean).sort();
  const options = zones.map((zone) => ({ value: zone, label: zone.replaceAll("_", " ") }));
  return <SelectField name="timeZone" label={words.timeZone} options={options} none={none} required={!none} />;
}

/** Codes that browsers name, but that are unions, tests or places without phone numbers of their own. */
const NOT_COUNTRIES = "AQ BV CP CQ DG EA EU EZ GS HM IC PN QO TF UM UN XA XB ZZ";

function countries() {
  const names = new Intl.DisplayNames(churchLocale(), { type: "region", fallback: "none" });
  const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  return letters
    .flatMap((first) => letters.map((second) => first + second))
    .filter((code) => !NOT_COUNTRIES.includes(code) && new Intl.Locale(`und-${code}`).region === code)
    .map((code) => ({ value: code, label: names.of(code) ?? "" }))
    .filter(({ label }) => label)
    .sort((a, b) => a.label.localeCompare(b.label));
}

export const CountryField = () => (
  <SelectField
    name="country"
    label={words.country}
    hint={words.countryHint}
    options={countries()}
    none={words.choose}
    required
  />
);

const CampusOptions = graphql(`
  query CampusOptions {
    campuses(first: 100) {
      nodes {
        id
        name
      }
    }
  }
`);

export const useCampuses = () =>
  useLoad(CampusOptions, {}).data?.campuses.nodes.map(({ id, name }) => ({ value: id, label: name })) ?? [];

/** It shows only in a church that has campuses. */
export function CampusField({ name = "campusId", none = words.campuses.noCampus }) {
  const options = useCampuses();
  return options.length > 0 && <SelectField name={name} label={words.campuses.campus} options={options} none={none} />;
}
