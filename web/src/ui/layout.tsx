import { ChevronLeft } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { Link, useSearchParams } from "react-router";
import { present } from "@/lib/values";
import { words } from "./words";

interface Children {
  children?: ReactNode;
}

interface PageProps extends Children {
  title: string;
  subtitle?: ReactNode;
  /** Before the title, as a photo. */
  leading?: ReactNode;
  actions?: ReactNode;
  back?: { to: string; label: string };
  /** Narrow is for reading and for forms, and full for grids. */
  width?: "narrow" | "normal" | "full";
}

/** A screen. It names the tab, and takes the focus so that a screen reader says where it now is. */
export function Page({ title, subtitle, leading, actions, back, width = "normal", children }: PageProps) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus({ preventScroll: true }), []);
  useEffect(() => void (document.title = title), [title]);
  return (
    <div className={`page ${width}`}>
      <header>
        {back && (
          <Link className="back no-print" to={back.to}>
            <ChevronLeft aria-hidden />
            {back.label}
          </Link>
        )}
        <div className="page-head">
          {leading}
          <div className="grow">
            <h1 ref={heading} tabIndex={-1}>
              {title}
            </h1>
            {subtitle && <div className="muted">{subtitle}</div>}
          </div>
          {actions && <div className="row no-print">{actions}</div>}
        </div>
      </header>
      {children}
    </div>
  );
}

export function Card({ title, actions, children }: Children & { title?: ReactNode; actions?: ReactNode }) {
  return (
    <section className="card">
      {(title || actions) && (
        <div className="card-head">
          {title && <h2>{title}</h2>}
          {actions && <div className="row no-print">{actions}</div>}
        </div>
      )}
      {children}
    </section>
  );
}

/** One under another. */
export const Stack = ({ children }: Children) => <div className="stack">{children}</div>;

/** Side by side, wrapping. */
export const Row = ({ children }: Children) => <div className="row">{children}</div>;

/** As many equal columns as fit: of cards, or of fields. */
export const Grid = ({ children }: Children) => <div className="grid">{children}</div>;

/** Search boxes and filters above a list. */
export const Toolbar = ({ children }: Children) => <div className="toolbar no-print">{children}</div>;

/** A main column, and a narrow one that goes below it on a phone. */
export function Columns({ aside, children }: Children & { aside: ReactNode }) {
  return (
    <div className="columns">
      <div className="stack">{children}</div>
      <div className="stack">{aside}</div>
    </div>
  );
}

export type Tone = "neutral" | "accent" | "good" | "warn" | "bad";

export const Badge = ({ tone = "neutral", children }: Children & { tone?: Tone }) => (
  <span className={`badge ${tone}`}>{children}</span>
);

export const Notice = ({ tone = "accent", children }: Children & { tone?: Tone }) => (
  <div className={`notice ${tone}`} role={tone === "bad" ? "alert" : "status"}>
    {children}
  </div>
);

/** Labels and their values. One without a value is left out. */
export function Facts({ facts }: { facts: [label: string, value: ReactNode][] }) {
  const known = facts.filter(([, value]) => value || value === 0);
  return (
    <dl className="facts">
      {known.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** A figure and what it counts. */
export function Stat({ label, value, to }: { label: string; value: ReactNode; to?: string }) {
  const content = (
    <>
      <strong>{value}</strong>
      <span className="muted">{label}</span>
    </>
  );
  return to ? (
    <Link className="stat" to={to}>
      {content}
    </Link>
  ) : (
    <div className="stat">{content}</div>
  );
}

export const List = ({ children }: Children) => <ul className="list">{children}</ul>;

interface ItemProps extends Children {
  title: ReactNode;
  /** Makes the whole row a link. Buttons in `trailing` still work. */
  to?: string;
  onOpen?: () => void;
  detail?: ReactNode;
  leading?: ReactNode;
  trailing?: ReactNode;
  isUnread?: boolean;
}

/** A row of a `List` or a `PagedList`. */
export function Item({ title, to, onOpen, detail, leading, trailing, isUnread, children }: ItemProps) {
  return (
    <li className={isUnread ? "item unread" : "item"}>
      {leading}
      <div className="grow">
        {to ? (
          <Link className="item-title" to={to} onClick={onOpen}>
            {title}
          </Link>
        ) : (
          <div className="item-title">{title}</div>
        )}
        {detail && <div className="muted small">{detail}</div>}
        {children}
      </div>
      {trailing && <div className="row trailing">{trailing}</div>}
    </li>
  );
}

export interface Tab {
  key: string;
  label: string;
  content: ReactNode;
}

/** Parts of a screen, each with an address of its own: `?tab=notes`. Only the parameters in `keep` carry over. */
export function Tabs({ tabs, keep = [] }: { tabs: (Tab | false | null | undefined)[]; keep?: string[] }) {
  const [params] = useSearchParams();
  const shown = present<Tab>(tabs);
  const kept = [...params].filter(([name]) => keep.includes(name));
  const current = shown.find(({ key }) => key === params.get("tab")) ?? shown[0];
  return (
    <>
      {shown.length > 1 && (
        <nav className="tabs no-print" aria-label={words.sections}>
          {shown.map(({ key, label }) => (
            <Link
              key={key}
              to={`?${new URLSearchParams([...kept, ["tab", key]])}`}
              aria-current={key === current?.key && "page"}
              preventScrollReset
            >
              {label}
            </Link>
          ))}
        </nav>
      )}
      <div className="stack" key={current?.key}>
        {current?.content}
      </div>
    </>
  );
}

/** What someone typed, with its line breaks. */
export const Text = ({ children }: Children) => (children ? <p className="typed">{children}</p> : null);
