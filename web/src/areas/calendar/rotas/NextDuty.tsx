import { graphql, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { Card, Item, LinkButton, List, Row } from "@/ui";
import { Answer, Duty, describe, particulars } from "./duty";
import { words } from "./words";

const Next = graphql(`query NextDuty { assignments(first: 1) { nodes { ...Duty } } }`, [Duty]);

export default function NextDuty() {
  const viewer = useViewer();
  const duty = useLoad(Next, {}).data?.assignments?.nodes[0];
  if (!duty) return null;
  const all = (
    <LinkButton to="/serving" variant="quiet" size="small">
      {words.serving.all}
    </LinkButton>
  );
  return (
    <Card title={words.serving.next} actions={all}>
      <List>
        <Item title={describe(duty)} detail={particulars(duty, viewer.id)} />
      </List>
      <Row>
        <Answer duty={duty} />
      </Row>
    </Card>
  );
}
