import { graphql, useLoad } from "@/api";
import { Card, List } from "@/ui";
import { RecordingItem, RecordingSummary } from "./RecordingItem";
import { words } from "./words";

const ToListenTo = graphql(
  `
    query ToListenTo {
      continueListening(first: 2) { nodes { item { ...RecordingSummary } } }
      mediaItems(first: 2, filter: { status: PUBLISHED }) { nodes { ...RecordingSummary } }
    }
  `,
  [RecordingSummary],
);

/** What the viewer has begun, or else what is newest. */
export default function Listening() {
  const { data } = useLoad(ToListenTo, {});
  const begun = data?.continueListening.nodes.flatMap(({ item }) => item ?? []) ?? [];
  const items = begun.length > 0 ? begun : (data?.mediaItems.nodes ?? []);
  if (items.length === 0) return null;
  return (
    <Card title={begun.length > 0 ? words.carryOn : words.sermons}>
      <List>
        {items.map((item) => (
          <RecordingItem key={item.id} item={item} />
        ))}
      </List>
    </Card>
  );
}
