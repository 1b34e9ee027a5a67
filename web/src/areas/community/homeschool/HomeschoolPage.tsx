import { Plus } from "lucide-react";
import { graphql, mutate } from "@/api";
import { useViewer } from "@/app/viewer";
import { orNull } from "@/lib/values";
import { Badge, Card, Item, Page, PagedList, Tabs, nameOf } from "@/ui";
import { FormButton, SelectField, TextField } from "@/ui/form";
import { Coordinators, usePart } from "./coordinators";
import { Library } from "./Library";
import { words } from "./words";

const Students = graphql(`
  query Students($after: String) {
    homeschoolEnrollments(after: $after) { nodes { id status gradeLevel student { id displayName } } pageInfo { hasNextPage endCursor } }
  }
`);

const EnrollStudent = graphql(`
  mutation EnrollStudent($studentId: ID!, $gradeLevel: String) { enrollStudent(studentId: $studentId, gradeLevel: $gradeLevel) { id } }
`);

const students = (
  <Card>
    <PagedList query={Students} variables={{}} select={(data) => data.homeschoolEnrollments} empty={words.noStudents}>
      {({ id, student, gradeLevel, status }) => (
        <Item
          key={id}
          to={id}
          title={nameOf(student)}
          detail={gradeLevel && `${words.gradeLevel}: ${gradeLevel}`}
          trailing={<Badge tone={status === "ACTIVE" ? "good" : "neutral"}>{words.statuses[status]}</Badge>}
        />
      )}
    </PagedList>
  </Card>
);

export default function HomeschoolPage() {
  const { isAdultMember } = useViewer();
  const { wards } = usePart();
  const enroll = wards[0] && (
    <FormButton
      label={words.enroll}
      variant="primary"
      icon={Plus}
      initial={{ studentId: wards[0].id, gradeLevel: "" }}
      onSubmit={({ studentId, gradeLevel }) => mutate(EnrollStudent, { studentId, gradeLevel: orNull(gradeLevel) })}
    >
      <SelectField
        name="studentId"
        label={words.child}
        options={wards.map(({ id, displayName }) => ({ value: id, label: displayName }))}
      />
      <TextField name="gradeLevel" label={words.gradeLevel} />
    </FormButton>
  );
  return (
    <Page title={words.title} width="narrow" back={words.back} actions={enroll}>
      <Tabs
        tabs={[
          { key: "students", label: words.students, content: students },
          { key: "library", label: words.library, content: <Library /> },
          isAdultMember && { key: "coordinators", label: words.coordinators, content: <Coordinators /> },
        ]}
      />
    </Page>
  );
}
