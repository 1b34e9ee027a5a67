import { Badge, CopyField, Notice, Stack, showDialog } from "@/ui";
import { ChoiceField, TextField } from "@/ui/form";
import { words } from "./words";

const choices = Object.fromEntries(Object.entries(words.event).filter(([event]) => event !== "WEBHOOK_TEST"));

export const WebhookFields = () => (
  <>
    <TextField name="url" label={words.url} hint={words.urlHint} type="url" required />
    <TextField name="description" label={words.description} />
    <ChoiceField name="events" label={words.events} options={choices} multiple required />
  </>
);

export const Switch = ({ isEnabled }: { isEnabled: boolean }) => (
  <Badge tone={isEnabled ? "good" : "neutral"}>{isEnabled ? words.on : words.off}</Badge>
);

export const showSecret = (secret: string) =>
  void showDialog(words.secret, () => (
    <Stack>
      <Notice tone="warn">{words.once}</Notice>
      <CopyField label={words.secret} value={secret} />
    </Stack>
  ));
