// What a staffed station keeps on the device, so that it goes on without the network.
import { del, get, set } from "idb-keyval";
import { ApiError, type Schema, ask, graphql, mutate } from "@/api";
import { formatDate } from "@/lib/dates";
import { Store } from "@/lib/store";
import { fillLabels } from "./blanks";
import { type Arrival, type Desk, DoorHousehold, type Household } from "./operations";
import { labelSize } from "./printing";
import { words } from "./words";

const PrepareOffline = graphql(`
  mutation PrepareOffline($size: LabelSize!) {
    prepareOfflineCheckIn {
      codes
      blankLabels {
        html(size: $size)
      }
    }
  }
`);

const OfflineHouseholds = graphql(
  `
    query OfflineHouseholds($after: String) {
      offlineHouseholds(first: 50, after: $after) {
        nodes {
          ...DoorHousehold
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  `,
  [DoorHousehold],
);

const ReplayCheckIns = graphql(`
  mutation ReplayCheckIns($entries: [OfflineCheckInInput!]!) {
    replayCheckIns(entries: $entries) {
      entries {
        problem
        people {
          status
        }
      }
      overfullRooms {
        room {
          name
        }
        peak
        limit
      }
    }
  }
`);

interface Kept {
  desk?: Desk;
  kit?: { codes: string[]; blank: string; size: Schema.LabelSize; households: Household[]; fetchedAt: number };
  queue: { family: string; entry: Schema.OfflineCheckInInput; labels?: string }[];
  /** Codes that this device has given out. The server lists one until it has been told. */
  given: string[];
  /** What a replay reported, until someone dismisses it. */
  notices: string[];
}

const KEY = "station";
const EMPTY: Kept = { queue: [], given: [], notices: [] };
const KIT_LASTS = 10 * 60_000;
const MAX_REPLAYED = 50;

export const kept = new Store(EMPTY);
export const restored = get<Kept>(KEY).then((stored) => kept.set(stored ?? EMPTY));

export function keep(change: (now: Kept) => Partial<Kept>) {
  kept.set({ ...kept.get(), ...change(kept.get()) });
  return set(KEY, kept.get());
}

/** Drops the church's records. What is still to be sent stays, for when the device is paired again. */
export async function forget() {
  await keep(() => ({ desk: undefined, kit: undefined }));
  if (kept.get().queue.length === 0) await del(KEY);
}

let syncing: Promise<void> | undefined;

/** Sends what waits, and renews the kit when it is old. */
export function sync(token: string) {
  syncing ??= replay(token)
    .then(() => renewKit(token))
    .finally(() => (syncing = undefined));
  return syncing;
}

async function replay(token: string) {
  while (kept.get().queue.length > 0) {
    const batch = kept.get().queue.slice(0, MAX_REPLAYED);
    const entries = batch.map(({ entry }) => entry);
    const report = (await mutate(ReplayCheckIns, { entries }, { token, quiet: true })).replayCheckIns;
    const notices = report.overfullRooms.map(({ room, peak, limit }) => words.offline.wentOver(room.name, peak, limit));
    for (const [at, { problem, people }] of report.entries.entries()) {
      const family = batch[at]?.family ?? "";
      if (problem) notices.push(words.offline.refused(family, problem));
      if (people.some(({ status }) => status === "BARRED")) notices.push(words.offline.barred(family));
    }
    await keep((now) => ({
      queue: now.queue.slice(batch.length),
      notices: [...new Set([...now.notices, ...notices])],
    }));
  }
}

async function renewKit(token: string) {
  const size = labelSize.get();
  const old = kept.get().kit;
  if (old?.size === size && Date.now() - old.fetchedAt < KIT_LASTS) return;
  const { codes, blankLabels } = (await mutate(PrepareOffline, { size }, { token, quiet: true })).prepareOfflineCheckIn;
  const households: Household[] = [];
  let after: string | null = null;
  do {
    const page: Page = (await ask(OfflineHouseholds, { after }, { token })).offlineHouseholds;
    households.push(...(page?.nodes ?? []));
    after = page?.pageInfo.hasNextPage ? page.pageInfo.endCursor : null;
  } while (after);
  const kit = { codes, blank: blankLabels.html, size, households, fetchedAt: Date.now() };
  await keep(({ given }) => ({ kit, given: given.filter((code) => codes.includes(code)) }));
}

type Page = { nodes: Household[]; pageInfo: { hasNextPage: boolean; endCursor: string | null } } | null;
type Person = Household["people"][number];

const folded = (text: string) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
const fullName = ({ firstName, lastName }: Person) => folded(`${firstName} ${lastName}`);

export function findKept(search: string): Household[] {
  const wanted = folded(search).split(/[\s,]+/);
  const matches = (person: Person) => wanted.every((word) => fullName(person).includes(word));
  return (kept.get().kit?.households ?? []).filter(({ people }) => people.some(matches)).slice(0, 20);
}

/** The labels that a family was last given here, if they have yet to be sent. */
export const keptLabels = (familyId: string) =>
  kept.get().queue.findLast(({ entry, labels }) => entry.familyId === familyId && labels)?.labels;

/** Checks a household in on the device alone. It is on disk before any label is printed. */
export async function checkInKept(
  household: Household,
  input: Schema.CheckInFamilyInput,
  desk: Desk,
): Promise<Arrival> {
  const { eventId, occurrenceDate, familyId, broughtById } = input;
  const bringers = household.people.filter(({ id, isChild }) => (broughtById ? id === broughtById : !isChild));
  const isBarred = ({ barred }: Person) =>
    barred.some((bar) =>
      bringers.some((it) => (bar.memberId ? bar.memberId === it.id : folded(bar.name) === fullName(it))),
    );
  const people = household.people.flatMap((person) => {
    const wish = input.people?.find(({ memberId }) => memberId === person.id);
    const roomId = wish?.staysWithFamily ? null : (wish?.roomId ?? person.usualRoomId);
    const room = isBarred(person) ? undefined : desk.rooms.find(({ id }) => id === roomId);
    return wish ? [{ person, room }] : [];
  });
  const children = people.flatMap(({ person, room }) =>
    room && (person.isChild || room.id === person.usualRoomId)
      ? [{ first: person.firstName, last: person.lastName ?? "", room: room.name, allergies: person.allergies }]
      : [],
  );

  const { kit, queue, given } = kept.get();
  const earlier = queue.find(
    ({ entry }) => entry.familyId === familyId && entry.occurrenceDate === occurrenceDate && entry.code,
  );
  const code = children.length > 0 ? (earlier?.entry.code ?? kit?.codes.find((it) => !given.includes(it))) : null;
  if (code === undefined) throw new ApiError("OFFLINE", words.desk.noCodes);
  const labels = code ? fillLabels(kit?.blank ?? "", children, code, formatDate(occurrenceDate)) : undefined;
  const admitted = people.filter(({ person }) => !isBarred(person));
  const entry = {
    ...{ eventId, occurrenceDate, familyId, broughtById, code, checkedInAt: new Date().toISOString() },
    people: admitted.map(({ person, room }) => ({ memberId: person.id, roomId: room?.id })),
  };
  if (admitted.length > 0) {
    await keep(() => ({
      queue: [...queue, { family: household.name ?? "", entry, labels }],
      given: code ? [...given, code] : given,
    }));
  }
  return {
    pickupCode: code,
    labels: labels ? { html: labels } : null,
    people: people.map(({ person, room }) => ({
      memberId: person.id,
      firstName: person.firstName,
      status: isBarred(person) ? "BARRED" : "CHECKED_IN",
      room: room ?? null,
    })),
  };
}
