import { type ReactNode, useState } from "react";
import type { AnyVariables, TypedDocumentNode } from "urql";
import { useLoad } from "@/api/hooks";
import { Button } from "./buttons";
import { Empty, Failed, Spinner } from "./states";
import { words } from "./words";

export interface Connection<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
  totalCount?: number;
}

export interface Paged<Data, Variables extends AnyVariables, Node> {
  /** It takes `$after: String`, and asks for `nodes` and `pageInfo { hasNextPage endCursor }`. */
  query: TypedDocumentNode<Data, Variables>;
  variables: NoInfer<Variables>;
  select: (data: Data) => Connection<Node> | null | undefined;
  /** Words for a list with nothing in it, or a whole `Empty`. */
  empty: ReactNode;
}

interface Props<Data, Variables extends AnyVariables, Node> extends Paged<Data, Variables, Node> {
  /** Gives an `Item`, or any `<li>`, with its key. */
  children: (node: Node) => ReactNode;
  /** Tiles are items in a grid. With cards, each `<li>` holds a `Card`. */
  layout?: "list" | "tiles" | "cards";
}

export const emptyState = (empty: ReactNode) => (typeof empty === "string" ? <Empty title={empty} /> : empty);

/** A connection as a list that grows by "Show more". */
export function PagedList<Data, Variables extends AnyVariables, Node>(props: Props<Data, Variables, Node>) {
  return (
    <ul className={props.layout ?? "list"}>
      <Rest {...props} after={null} />
    </ul>
  );
}

/** One page and those after it. Each follows the cursor of the one before, so a refresh leaves no gap. */
function Rest<Data, Variables extends AnyVariables, Node>(
  props: Props<Data, Variables, Node> & { after: string | null },
) {
  const { query, variables, select, empty, children, after } = props;
  const { data, error, isFetching, reload } = useLoad(query, { ...variables, after } as Variables);
  const asked = JSON.stringify(variables);
  const [openedFor, setOpenedFor] = useState<string>();
  const page = data && select(data);
  const whole = (content: ReactNode) => <li className="whole">{content}</li>;

  if (!page && error) return whole(<Failed error={error} retry={reload} />);
  if (!data || (isFetching && !page?.nodes.length)) return whole(<Spinner />);
  if (!page || (page.nodes.length === 0 && !page.pageInfo.hasNextPage)) return !after && whole(emptyState(empty));
  return (
    <>
      {page.nodes.map((node) => children(node))}
      {page.pageInfo.hasNextPage &&
        (openedFor === asked ? (
          <Rest {...props} after={page.pageInfo.endCursor} />
        ) : (
          <li className="whole more no-print">
            <Button onClick={() => setOpenedFor(asked)}>{words.showMore}</Button>
          </li>
        ))}
    </>
  );
}
