import type { Schema } from "@/api";

interface Listed {
  inDirectory: boolean | null;
  contactPrivacy: Schema.ContactPrivacy | null;
  email: string | null;
  phone: string | null;
}

/** Staff see more than members do, and paper goes to every member. So it keeps only what each person shares with all. */
export const forPaper = <Person extends Listed>(people: Person[]): Person[] =>
  people
    .filter(({ inDirectory }) => inDirectory)
    .map((person) => (person.contactPrivacy === "MEMBERS" ? person : { ...person, email: null, phone: null }));
