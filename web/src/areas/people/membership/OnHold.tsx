import { graphql, useLoad } from "@/api";
import { Notice } from "@/ui";
import { words } from "./words";

const MyAccessBar = graphql(`query MyAccessBar { childAccessBar }`);

/** Tells a leader why their screens are gone. */
export default function OnHold() {
  const bar = useLoad(MyAccessBar, {}).data?.childAccessBar;
  return bar && <Notice tone="warn">{words.bars[bar]}</Notice>;
}
