import { graphql, useLoad } from "@/api";
import { Notice } from "@/ui";
import { words } from "./words";

const MyChildAccess = graphql(`
  query MyChildAccess {
    childAccessBar
  }
`);

/** Tells a leader why some screens have gone. A failed check is news for a person to give, not a home page. */
export default function Withheld() {
  const bar = useLoad(MyChildAccess, {}).data?.childAccessBar;
  return bar && bar !== "FAILED_CHECK" ? <Notice tone="warn">{words.bars[bar]}</Notice> : null;
}
