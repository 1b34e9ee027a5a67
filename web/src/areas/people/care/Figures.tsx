import { graphql, useLoad } from "@/api";
import { formatNumber } from "@/lib/dates";
import { Loaded, Stat } from "@/ui";
import { words as all } from "./words";

const words = all.growth;

const ChurchFigures = graphql(`
  query ChurchFigures {
    people: members(first: 1) { totalCount }
    newcomers: members(first: 1, filter: { stage: NEWCOMER }) { totalCount }
    families(first: 1) { totalCount }
    groups(first: 1) { totalCount }
  }
`);

export default function Figures() {
  return (
    <Loaded result={useLoad(ChurchFigures, {})}>
      {({ people, newcomers, families, groups }) => (
        <div className="stats">
          <Stat label={words.people} value={formatNumber(people.totalCount)} to="/people" />
          <Stat label={words.families} value={formatNumber(families.totalCount)} to="/families" />
          <Stat label={words.newcomers} value={formatNumber(newcomers.totalCount)} to="/people?stage=NEWCOMER" />
          <Stat label={words.groups} value={formatNumber(groups.totalCount)} to="/groups" />
        </div>
      )}
    </Loaded>
  );
}
