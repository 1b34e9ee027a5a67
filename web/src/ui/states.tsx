import { CloudOff, type LucideIcon, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { explain } from "@/api/errors";
import type { Loading } from "@/api/hooks";
import { Page } from "./layout";
import { words } from "./words";

export const Spinner = () => (
  <div className="skeleton" role="status" aria-busy aria-label={words.loading}>
    <span />
    <span />
    <span />
  </div>
);

export function Empty({ icon: Icon, title, children }: { icon?: LucideIcon; title: string; children?: ReactNode }) {
  return (
    <div className="empty">
      {Icon && <Icon aria-hidden />}
      <p>{title}</p>
      {children}
    </div>
  );
}

export function Failed({ error, retry }: { error: unknown; retry: () => void }) {
  return (
    <div className="empty" role="alert" data-failed>
      <CloudOff aria-hidden />
      <strong>{words.failed}</strong>
      <p>{explain(error)}</p>
      <button type="button" className="button" onClick={retry}>
        {words.tryAgain}
      </button>
    </div>
  );
}

export const NotFound = () => (
  <Page title={words.notFound} width="narrow">
    <Empty icon={SearchX} title={words.notFoundWhy} />
  </Page>
);

/** Shows that a query is loading or has failed, or else what `children` makes of its data. */
export function Loaded<Data>({ result, children }: { result: Loading<Data>; children: (data: Data) => ReactNode }) {
  const { data, error, reload } = result;
  // A root field that is refused comes back as null beside its error.
  const isEmpty = !data || Object.entries(data).every(([name, value]) => name === "__typename" || value === null);
  if (error && isEmpty) return <Failed error={error} retry={reload} />;
  return data ? children(data) : <Spinner />;
}
