import { PersonName, type Schema, ask, graphql } from "@/api";
import { dotted, orNull } from "@/lib/values";
import { Item, LinkButton, List, Notice, Person } from "@/ui";
import { useMatches } from "@/ui/form";
import { words } from "./words";

const LikelyMatchesOf = graphql(
  `
    query LikelyMatchesOf($person: PersonToMatch!) { likelyMatches(person: $person) { reasons member { ...PersonName } } }
  `,
  [PersonName],
);

/** For a form that enters a person: the records that may be theirs already, as it is filled in. */
export function LikelyMatches({
  firstName,
  lastName,
  email,
  phone,
}: Record<"firstName" | "lastName" | "email" | "phone", string>) {
  const isNamed = firstName.trim() !== "" && lastName.trim() !== "";
  const find = async (more: object) =>
    (await ask(LikelyMatchesOf, { person: { firstName, lastName, ...more } })).likelyMatches ?? [];
  // A phone or an address that is half typed is refused, and the name alone still finds something.
  const { matches } = useMatches(isNamed ? JSON.stringify([firstName, lastName, email, phone]) : null, () =>
    find({ email: orNull(email), phone: orNull(phone) }).catch(() => find({})),
  );
  return isNamed && <Matches matches={matches} />;
}

interface MatchesProps {
  matches: { reasons: Schema.MatchReason[]; member: { id: string; displayName: string } }[];
  /** The id of the newer record, to offer merging it into a match. */
  mergeWith?: string;
}

export function Matches({ matches, mergeWith }: MatchesProps) {
  if (matches.length === 0) return null;
  return (
    <>
      <Notice tone="warn">{words.alreadyHere}</Notice>
      <List>
        {matches.map(({ member, reasons }) => (
          <Item
            key={member.id}
            title={<Person person={member} />}
            detail={dotted(...reasons.map((reason) => words.reasons[reason]))}
            trailing={
              mergeWith && (
                <LinkButton size="small" to={`/duplicates/${member.id}/${mergeWith}`}>
                  {words.compare}
                </LinkButton>
              )
            }
          />
        ))}
      </List>
    </>
  );
}
