import { Link } from "react-router";
import { formatDate } from "@/lib/dates";
import { Facts, Phone } from "@/ui";
import { stageNames } from "../words";
import { type PersonRecord, formatAddress, formatBirthday } from "./person";
import { words } from "./words";

export function Details({ person }: { person: PersonRecord }) {
  const { email, phone, birthday, family, baptizedOn, firstVisitOn } = person;
  const isBlank = !email && !phone && !person.isChild;
  return (
    <>
      {isBlank && <p className="muted">{person.contactPrivacy ? words.noneRecorded : words.noDetails}</p>}
      <Facts
        facts={[
          [words.email, email && <a href={`mailto:${email}`}>{email}</a>],
          [words.phone, phone && <Phone number={phone} />],
          [words.address, formatAddress(family?.address)],
          [words.family, family && <Link to={`/families/${family.id}`}>{family.name}</Link>],
          [words.birthday, birthday && formatBirthday(birthday)],
          [words.gender, person.gender && words.genders[person.gender]],
          [words.campus, person.campus?.name],
          [words.stage, person.stage && stageNames[person.stage]],
          [words.firstVisit, firstVisitOn && formatDate(firstVisitOn)],
          [words.baptized, person.isBaptized && (baptizedOn ? formatDate(baptizedOn) : words.yes)],
          [words.died, person.diedOn && formatDate(person.diedOn)],
        ]}
      />
    </>
  );
}
