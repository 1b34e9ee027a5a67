import { useViewer } from "@/app/viewer";
import Enrollments, { StartPathway } from "./Enrollments";
import { Skills } from "./Skills";

export default function MyJourney() {
  const { id } = useViewer();
  return (
    <>
      <Enrollments memberId={id} />
      <StartPathway memberId={id} />
      <Skills memberId={id} mayEdit />
    </>
  );
}
