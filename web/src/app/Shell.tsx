import { Bell, Menu, Search } from "lucide-react";
import { lazy, useEffect } from "react";
import { Link, NavLink, Outlet, useNavigation } from "react-router";
import { graphql, refresh, useLive, useLoad } from "@/api";
import { Avatar, Button, showDialog } from "@/ui";
import { Brand } from "./brand";
import type { NavEntry } from "./feature";
import { navFor } from "./features";
import { useViewer } from "./viewer";
import { words } from "./words";

const CommandBox = lazy(() => import("./CommandBox"));
const openCommandBox = () => showDialog(words.search, (close) => <CommandBox close={close} />);

/** The navigation around a screen: a side bar on a desk, and a bottom bar on a phone. */
export function Shell() {
  const viewer = useViewer();
  const isLoading = useNavigation().state !== "idle";
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      if (event.key !== "k" || !(event.ctrlKey || event.metaKey) || document.querySelector("dialog")) return;
      event.preventDefault();
      void openCommandBox();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
  const skip = (event: React.MouseEvent) => {
    event.preventDefault();
    document.querySelector("main")?.focus();
  };
  return (
    <div className="shell">
      <a className="button skip" href="#content" onClick={skip}>
        {words.skip}
      </a>
      <nav className="side-bar" aria-label={words.navigation}>
        <Brand {...viewer.church} />
        <NavGroups />
      </nav>
      <header className="top-bar">
        <Brand {...viewer.church} />
        <button type="button" className="button quiet icon find" aria-label={words.search} onClick={openCommandBox}>
          <Search aria-hidden />
          <span>{words.search}</span>
          <kbd aria-hidden>{words.searchKeys}</kbd>
        </button>
        {viewer.isMember && <InboxLink />}
        <Link className="button quiet icon" to="/me" aria-label={words.account}>
          <Avatar person={viewer} size="small" />
        </Link>
      </header>
      <main id="content" tabIndex={-1} aria-busy={isLoading}>
        <Outlet />
      </main>
      <nav className="bottom-bar" aria-label={words.shortcuts}>
        {navFor(viewer).map((entry) => entry.isOnPhone && <Entry key={entry.to} entry={entry} />)}
        <Button
          icon={Menu}
          className=""
          onClick={() => showDialog(words.menu, (close) => <NavGroups onPick={close} />)}
        >
          {words.menu}
        </Button>
      </nav>
    </div>
  );
}

function Entry({ entry: { to, label, icon: Icon }, onPick }: { entry: NavEntry; onPick?: () => void }) {
  return (
    <NavLink to={to} onClick={onPick}>
      <Icon aria-hidden />
      {label}
    </NavLink>
  );
}

function NavGroups({ onPick }: { onPick?: () => void }) {
  const viewer = useViewer();
  return (["main", "staff", "sunday"] as const).map((group) => {
    const entries = navFor(viewer, group);
    return (
      entries.length > 0 && (
        <div key={group} className="nav-group">
          {words.groups[group] && <h2>{words.groups[group]}</h2>}
          {entries.map((entry) => (
            <Entry key={entry.to} entry={entry} onPick={onPick} />
          ))}
        </div>
      )
    );
  });
}

const UnreadCount = graphql(`
  query UnreadCount {
    unreadNotificationCount
  }
`);

const NotificationReceived = graphql(`
  subscription NotificationReceived {
    notificationReceived {
      id
    }
  }
`);

function InboxLink() {
  const unread = useLoad(UnreadCount, {}).data?.unreadNotificationCount ?? 0;
  // One announcement reaches everyone at once, so their screens do not all ask again in the same instant.
  useLive(NotificationReceived, {}, () => setTimeout(refresh, Math.random() * 3000));
  return (
    <Link className="button quiet icon" to="/inbox" aria-label={words.inbox(unread)}>
      <Bell aria-hidden />
      {unread > 0 && <span className="count">{unread}</span>}
    </Link>
  );
}
