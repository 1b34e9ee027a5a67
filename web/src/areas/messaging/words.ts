import type { Schema } from "@/api";

export const words = {
  channels: {
    IN_APP: "Inbox",
    EMAIL: "Email",
    SMS: "Text message",
    PUSH: "App notification",
    WEB_PUSH: "Browser notification",
  } satisfies Record<Schema.NotificationChannel, string>,
  audience: {
    label: "Who is it for?",
    kinds: { everyone: "Everyone", group: "A group", roles: "Certain roles", campus: "A campus", family: "A family" },
    group: "Group",
    family: "Family",
    roles: "Roles",
    campus: "Campus",
    choose: "Choose",
    limited: "A limited audience",
    kept: (audience: string) => `As it is: ${audience}`,
  },
};
