import { Circle, CircleCheck } from "lucide-react";
import { useState } from "react";
import { graphql, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { Badge, Button, Card, Item, List } from "@/ui";
import { words as all } from "./words";

const words = all.checklist;

const FirstSteps = graphql(`
  query FirstSteps {
    members(first: 2) {
      nodes {
        id
      }
    }
    invitations(first: 1) {
      nodes {
        id
      }
    }
    events(first: 1, filter: { includeFinished: true }) {
      nodes {
        id
      }
    }
    managedAnnouncements(first: 1) {
      nodes {
        id
      }
    }
  }
`);

/** What a new church does first. Each step is ticked by what the church holds. */
export default function Checklist() {
  const { church } = useViewer();
  const key = `checklist-hidden:${church.id}`;
  const [isHidden, setHidden] = useState(() => localStorage.getItem(key) !== null);
  const { data } = useLoad(FirstSteps, {}, { pause: isHidden });
  if (isHidden || !data) return null;

  const steps = [
    { text: words.look, to: "/settings/church", isDone: Boolean(church.logo ?? church.accentColor) },
    { text: words.people, to: "/import", isDone: data.members.nodes.length > 1 },
    { text: words.invite, to: "/invitations", isDone: data.invitations.nodes.length > 0 },
    { text: words.service, to: "/calendar/new", isDone: data.events.nodes.length > 0 },
    { text: words.news, to: "/announcements/new", isDone: data.managedAnnouncements.nodes.length > 0 },
  ];
  const done = steps.filter(({ isDone }) => isDone).length;
  if (done === steps.length) return null;
  const hide = () => {
    localStorage.setItem(key, "yes");
    setHidden(true);
  };
  return (
    <Card
      title={words.title}
      actions={
        <Button size="small" variant="quiet" onClick={hide}>
          {words.hide}
        </Button>
      }
    >
      <progress value={done} max={steps.length} aria-label={words.progress(done, steps.length)} />
      <List>
        {steps.map(({ text: [title, detail], to, isDone }) => (
          <Item
            key={to}
            to={to}
            title={title}
            detail={detail}
            leading={isDone ? <CircleCheck aria-hidden /> : <Circle aria-hidden />}
            trailing={isDone && <Badge tone="good">{words.done}</Badge>}
          />
        ))}
      </List>
    </Card>
  );
}
