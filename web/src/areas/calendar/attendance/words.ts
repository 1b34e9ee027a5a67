import type { Schema } from "@/api";

export const words = {
  title: "Attendance",
  from: "From",
  to: "To",
  groupBy: "Group by",
  total: "Total",
  checkedIn: "Checked in",
  counted: "Counted",
  firstTime: "First-time guests",
  returning: "Returning guests",
  lastYear: "A year earlier",
  change: "Change",
  guests: "Guests",
  nobody: "Nobody was checked in or counted in this period.",
  partial: (campuses: string[]) =>
    `These figures leave out events that you may not see${campuses.length > 0 ? `, at ${campuses.join(" and ")}` : ""}.`,
  headcount: "Record a headcount",
  count: "How many",
  countHint: "Leave out whoever was checked in. A second count for the same day replaces the first.",
  event: "Event",
  day: "Day",
  recorded: "Recorded",
};

export const groupings: Record<Schema.AttendanceGrouping, string> = {
  WEEK: "Week",
  MONTH: "Month",
  CAMPUS: "Campus",
  SERVICE: "Service",
  ROOM: "Room",
  AGE_BAND: "Age",
};
