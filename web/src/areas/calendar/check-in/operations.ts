// What several of the door's screens ask for.
import { type Data, graphql } from "@/api";

export const DoorHousehold = graphql(`
  fragment DoorHousehold on Household {
    familyId
    name
    pass
    people {
      id
      firstName
      lastName
      isChild
      livesHere
      ageMonths
      allergies
      usualRoomId
      barred {
        memberId
        name
      }
    }
  }
`);

export const FindHouseholds = graphql(
  `
    query FindHouseholds($search: String!) {
      findHouseholds(search: $search) {
        ...DoorHousehold
      }
    }
  `,
  [DoorHousehold],
);

export const OpenDesk = graphql(`
  query OpenDesk($campusId: ID) {
    checkInDesk(campusId: $campusId) {
      churchName
      station {
        name
        kind
        roomId
      }
      services {
        eventId
        occurrenceDate
        title
        startsAt
        endsAt
        isOpen
      }
      rooms {
        id
        name
        minAgeMonths
        maxAgeMonths
        minGrade
        maxGrade
      }
    }
  }
`);

export const CheckInFamily = graphql(`
  mutation CheckInFamily($input: CheckInFamilyInput!, $size: LabelSize!) {
    checkInFamily(input: $input) {
      pickupCode
      labels {
        html(size: $size)
      }
      people {
        memberId
        firstName
        status
        room {
          name
        }
      }
    }
  }
`);

export const ChildOnRoll = graphql(`
  fragment ChildOnRoll on RollEntry {
    visitId
    name
    ageMonths
    allergies
    medicalNotes
    checkedInAt
    calledAt
    collectors {
      memberId
      name
    }
    barred {
      memberId
      name
    }
  }
`);

export const CheckInPlaces = graphql(`
  query CheckInPlaces {
    campuses(first: 100) {
      nodes {
        id
        name
      }
    }
  }
`);

export type Household = Data<typeof DoorHousehold>;
export type Desk = NonNullable<Data<typeof OpenDesk>["checkInDesk"]>;
export type Service = Desk["services"][number];
export type Arrival = Data<typeof CheckInFamily>["checkInFamily"];
export type Child = Data<typeof ChildOnRoll>;
