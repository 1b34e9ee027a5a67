import { Download } from "lucide-react";
import { useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { ActionButton, Card, Loaded } from "@/ui";
import { Form } from "@/ui/form";
import { PersonById, downloadData } from "./person";
import { PrivacyFields, privacyForm } from "./privacy";
import { words as all } from "./words";

const words = all.privacy;

export default function MyPrivacy() {
  const viewer = useViewer();
  return (
    <>
      <Card title={words.title}>
        <Loaded result={useLoad(PersonById, { id: viewer.id }, { fresh: true })}>
          {({ member }) =>
            member && (
              <Form {...privacyForm(member)}>
                <PrivacyFields person={member} />
              </Form>
            )
          }
        </Loaded>
      </Card>
      <Card title={words.data}>
        <p className="muted">{words.dataAbout}</p>
        <ActionButton icon={Download} action={() => downloadData(viewer)}>
          {words.download}
        </ActionButton>
      </Card>
    </>
  );
}
