import { ApiError, type Data, type Schema, graphql, hasCode, mutate } from "@/api";
import { AudienceNames } from "@/areas/messaging/audience";
import { audienceInput, audienceValues } from "@/areas/messaging/AudienceFields";
import { changed, numberOrNull, orNull } from "@/lib/values";
import { confirm } from "@/ui";
import type { Picked } from "@/ui/form";
import { offeringToSkip } from "../bookings/clashing";
import { fromRule, toRule } from "./recurrence";
import { type Span, spanInput, spanValues } from "./times";
import { words } from "./words";

export const EventToEdit = graphql(
  `
    query EventToEdit($id: ID!, $date: Date!) {
      occurrence(eventId: $id, occurrenceDate: $date) {
        id occurrenceDate title description location start end allDay
        event {
          id title description location start end allDay timeZone isRecurring rrule recurrenceText capacity maxGuests
          campus { id }
          owner { id name }
          audience { ...AudienceNames }
          permissions { canEdit }
        }
      }
    }
  `,
  [AudienceNames],
);

const CreateEvent = graphql(`mutation CreateEvent($input: CreateEventInput!) { createEvent(input: $input) { id } }`);

const UpdateEvent = graphql(`
  mutation UpdateEvent($id: ID!, $input: UpdateEventInput!, $scope: EditScope!, $date: Date, $confirm: Boolean!, $skipClashes: Boolean!) {
    updateEvent(id: $id, input: $input, scope: $scope, occurrenceDate: $date, confirm: $confirm, skipClashes: $skipClashes) { id }
  }
`);

export type Stored = NonNullable<Data<typeof EventToEdit>["occurrence"]>;

export function eventValues(
  shown: Span & Partial<Pick<Stored, "title" | "description" | "location">>,
  event?: Stored["event"],
) {
  const span = spanValues(shown);
  return {
    ...span,
    title: shown.title ?? "",
    description: shown.description ?? "",
    location: shown.location ?? "",
    rrule: fromRule(event?.rrule, span.day),
    audience: audienceValues(event?.audience),
    campusId: event?.campus?.id ?? "",
    ownerId: (event?.owner ? { id: event.owner.id, label: event.owner.name } : null) as Picked | null,
    capacity: String(event?.capacity ?? ""),
    maxGuests: String(event?.maxGuests ?? ""),
    file: null as File | null,
  };
}

export type EventValues = ReturnType<typeof eventValues>;

const inputOf = (values: EventValues) => ({
  ...spanInput(values),
  title: values.title,
  description: orNull(values.description),
  location: orNull(values.location),
  rrule: toRule(values.rrule, values.day),
  audience: audienceInput(values.audience),
  campusId: orNull(values.campusId),
  ownerId: values.ownerId?.id ?? null,
  capacity: numberOrNull(values.capacity),
  maxGuests: numberOrNull(values.maxGuests),
});

export const createEvent = async (values: EventValues) =>
  (await mutate(CreateEvent, { input: inputOf(values) })).createEvent.id;

/** Returns the event that now holds what was changed. */
export async function updateEvent(stored: Stored, scope: Schema.EditScope, before: EventValues, after: EventValues) {
  const input: Schema.UpdateEventInput = changed(inputOf(before), inputOf(after));
  // A new start alone would carry the end along with it.
  if (input.start) input.end = spanInput(after).end;
  if (scope === "THIS") delete input.rrule;
  const send = async (isConfirmed: boolean) => {
    const date = scope === "ALL" ? null : stored.occurrenceDate;
    const variables = { id: stored.event.id, input, scope, date, confirm: isConfirmed };
    return (await offeringToSkip((skipClashes) => mutate(UpdateEvent, { ...variables, skipClashes }))).updateEvent.id;
  };
  try {
    return await send(false);
  } catch (error) {
    if (!hasCode(error, "CONFLICT") || !error.message.includes("`confirm")) throw error;
    // The sentence that tells a program which argument to send is no use to a person.
    const body = error.message.replace(/[^.]*`confirm[^.]*\.?/, "");
    if (await confirm({ ...words.saveAnyway, body })) return send(true);
    throw new ApiError("CONFLICT", words.notSaved);
  }
}
