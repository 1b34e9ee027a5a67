import { Camera } from "lucide-react";
import { useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { Button, Card, Loaded, Row } from "@/ui";
import { Details } from "./Details";
import { PersonById } from "./person";
import { EditPerson } from "./PersonForm";
import { askForPhoto } from "./PersonMenu";
import { words } from "./words";

export default function MyProfile() {
  const { id } = useViewer();
  return (
    <Card title={words.details}>
      <Loaded result={useLoad(PersonById, { id })}>
        {({ member }) =>
          member && (
            <>
              <Details person={member} />
              {member.permissions.canEdit && (
                <Row>
                  <EditPerson person={member} />
                  <Button icon={Camera} onClick={() => askForPhoto(id)}>
                    {words.photo}
                  </Button>
                </Row>
              )}
            </>
          )
        }
      </Loaded>
    </Card>
  );
}
