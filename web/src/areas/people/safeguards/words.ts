export const words = {
  devices: {
    title: "Devices and feeds",
    none: "Not signed in anywhere",
    lastUsed: (ago: string) => `Last used ${ago}`,
    signOut: "Sign out",
    signedOut: "Signed out",
    calendar: "Calendar feed",
    podcast: "Podcast feed",
    since: (day: string) => `In use since ${day}`,
    ended: "The feed has ended",
    end: { title: "End this feed?", body: "Apps that use it stop getting updates.", verb: "End the feed" },
  },
  checks: {
    title: "Background checks to renew",
    none: "None runs out in the next 60 days",
    goodThrough: (day: string) => `Good through ${day}`,
    expired: "Expired",
  },
  bars: {
    NO_CURRENT_CHECK:
      "To lead children or to work in the office, you need a current background check. Ask the church's office.",
    NO_SECOND_FACTOR: "To lead children or to work in the office, turn on two-step sign-in under My account.",
  },
};
