export const words = {
  back: { to: "/community", label: "Community" },
  edit: "Edit",
  saved: "Saved",
  note: "Note",
  reason: "Reason",
  status: "Status",
  description: "Description",
};
