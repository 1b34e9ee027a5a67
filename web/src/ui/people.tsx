import { Link } from "react-router";
import { formatPhone } from "@/lib/values";
import { words } from "./words";

/** As the `PersonName` fragment gives. Null is someone whom the viewer may not see. */
type Named = { id: string; displayName: string; photo?: { url: string } | null } | null | undefined;

export const nameOf = (person: { displayName: string } | null | undefined) => person?.displayName ?? words.someone;

function initials(name: string): string {
  const letters = name.split(/\s+/).map((word) => [...word][0] ?? "");
  return (letters.length > 2 ? [letters[0], letters.at(-1)] : letters).join("").toUpperCase();
}

export function Avatar({ person, size = "normal" }: { person: Named; size?: "small" | "normal" | "large" }) {
  if (person?.photo) return <img className={`avatar ${size}`} src={person.photo.url} alt="" loading="lazy" />;
  const tint = [...nameOf(person)].reduce((sum, letter) => sum + letter.charCodeAt(0), 0) % 6;
  return <span className={`avatar ${size} tint-${tint}`} data-initials={initials(nameOf(person))} aria-hidden />;
}

/** A name with its photo, which leads to the person's page. */
export function Person({ person }: { person: Named }) {
  if (!person) return <span className="muted">{words.someone}</span>;
  return (
    <Link className="person" to={`/people/${person.id}`}>
      <Avatar person={person} size="small" />
      {person.displayName}
    </Link>
  );
}

export const Phone = ({ number }: { number: string }) => (
  <a className="unbroken" href={`tel:${number}`}>
    {formatPhone(number)}
  </a>
);
