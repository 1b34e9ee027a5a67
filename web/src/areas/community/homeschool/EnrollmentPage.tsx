import { type Data, graphql, mutate, useLoad } from "@/api";
import { today } from "@/lib/dates";
import { usePathParam } from "@/lib/params";
import { dotted, numberOrNull, orNull } from "@/lib/values";
import { ActionButton, Button, Empty, Grid, Loaded, NotFound, Notice, Page, PrintButton, nameOf } from "@/ui";
import { TextArea, TextField, showForm } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { Table } from "@/ui/table";
import { usePart } from "./coordinators";
import { words } from "./words";

const StudentById = graphql(
  `query StudentById($id: ID!) { homeschoolEnrollment(id: $id) { id status gradeLevel closingReason student { id displayName } } }`,
);

const TranscriptOf = graphql(`
  query TranscriptOf($studentId: ID!) {
    homeschoolTranscript(studentId: $studentId) { totalCredits terms { records { id schoolYear term subject grade credits } } }
  }
`);

const AdmitStudent = graphql(`mutation AdmitStudent($id: ID!) { admitStudent(id: $id) { id } }`);
const DeclineStudent = graphql(
  `mutation DeclineStudent($id: ID!, $reason: String!) { declineStudent(id: $id, reason: $reason) { id } }`,
);
const WithdrawStudent = graphql(`mutation WithdrawStudent($id: ID!) { withdrawStudent(id: $id) { id } }`);
const GraduateStudent = graphql(`mutation GraduateStudent($id: ID!) { graduateStudent(id: $id) { id } }`);
const SetGradeLevel = graphql(
  `mutation SetGradeLevel($id: ID!, $gradeLevel: String) { setStudentGradeLevel(id: $id, gradeLevel: $gradeLevel) { id } }`,
);
const AddResult = graphql(
  `mutation AddResult($id: ID!, $input: AddAcademicRecordInput!) { addAcademicRecord(enrollmentId: $id, input: $input) { id } }`,
);
const UpdateResult = graphql(
  `mutation UpdateResult($id: ID!, $input: UpdateAcademicRecordInput!) { updateAcademicRecord(id: $id, input: $input) { id } }`,
);
const DeleteResult = graphql(`mutation DeleteResult($id: ID!) { deleteAcademicRecord(id: $id) }`);

type Result = NonNullable<Data<typeof TranscriptOf>["homeschoolTranscript"]>["terms"][number]["records"][number];

const editResult = (enrollmentId: string, stored?: Result) =>
  showForm({
    title: stored?.subject ?? words.addRecord,
    initial: {
      schoolYear: String(stored?.schoolYear ?? today().slice(0, 4)),
      term: stored?.term ?? "",
      subject: stored?.subject ?? "",
      grade: stored?.grade ?? "",
      credits: String(stored?.credits ?? ""),
    },
    onSubmit: ({ schoolYear, grade, credits, ...rest }) => {
      const input = { ...rest, schoolYear: Number(schoolYear), grade: orNull(grade), credits: numberOrNull(credits) };
      return stored ? mutate(UpdateResult, { id: stored.id, input }) : mutate(AddResult, { id: enrollmentId, input });
    },
    children: (
      <Grid>
        <TextField name="schoolYear" label={words.year} type="number" required />
        <TextField name="term" label={words.term} required />
        <TextField name="subject" label={words.subject} required />
        <TextField name="grade" label={words.grade} />
        <TextField name="credits" label={words.credits} type="number" step="any" />
      </Grid>
    ),
  });

function Transcript({
  enrollmentId,
  studentId,
  mayEdit,
}: {
  enrollmentId: string;
  studentId: string;
  mayEdit: boolean;
}) {
  const menu = (result: Result) => (
    <Menu
      of={result.subject}
      items={[
        { label: words.edit, action: () => editResult(enrollmentId, result) },
        {
          label: words.deleteRecord.verb,
          isDanger: true,
          confirm: words.deleteRecord,
          action: () => mutate(DeleteResult, { id: result.id }),
        },
      ]}
    />
  );
  return (
    <Loaded result={useLoad(TranscriptOf, { studentId })}>
      {({ homeschoolTranscript: transcript }) =>
        transcript?.terms.length ? (
          <>
            <Table
              label={words.records}
              rows={transcript.terms.flatMap(({ records }) => records)}
              columns={[
                { header: words.term, cell: ({ term, schoolYear }) => `${term} ${schoolYear}` },
                { header: words.subject, cell: (result) => result.subject },
                { header: words.grade, cell: (result) => result.grade },
                { header: words.credits, isMinor: true, cell: (result) => result.credits },
                mayEdit && { header: words.edit, isActions: true, cell: menu },
              ]}
            />
            <p>{words.totalCredits(transcript.totalCredits)}</p>
          </>
        ) : (
          <Empty title={words.noRecords} />
        )
      }
    </Loaded>
  );
}

export default function EnrollmentPage() {
  const result = useLoad(StudentById, { id: usePathParam() });
  return (
    <Loaded result={result}>
      {({ homeschoolEnrollment: found }) => (found ? <Enrollment enrollment={found} /> : <NotFound />)}
    </Loaded>
  );
}

function Enrollment({ enrollment }: { enrollment: NonNullable<Data<typeof StudentById>["homeschoolEnrollment"]> }) {
  const { id, status, student, gradeLevel, closingReason } = enrollment;
  const { coordinates, wards } = usePart();
  const keeps = coordinates || wards.some((ward) => ward.id === student?.id);
  const isOpen = status === "PENDING" || status === "ACTIVE";
  const decline = () =>
    showForm({
      title: words.decline,
      initial: { reason: "" },
      submit: words.decline,
      onSubmit: ({ reason }) => mutate(DeclineStudent, { id, reason }),
      children: <TextArea name="reason" label={words.reason} required />,
    });
  const regrade = () =>
    showForm({
      title: words.changeGrade,
      initial: { gradeLevel: gradeLevel ?? "" },
      onSubmit: (typed) => mutate(SetGradeLevel, { id, gradeLevel: orNull(typed.gradeLevel) }),
      children: <TextField name="gradeLevel" label={words.gradeLevel} />,
    });
  const actions = (
    <>
      {coordinates && status === "PENDING" && (
        <ActionButton variant="primary" action={() => mutate(AdmitStudent, { id })}>
          {words.admit}
        </ActionButton>
      )}
      {keeps && status === "ACTIVE" && (
        <Button variant="primary" onClick={() => editResult(id)}>
          {words.addRecord}
        </Button>
      )}
      <PrintButton />
      <Menu
        of={nameOf(student)}
        items={[
          keeps && isOpen && { label: words.changeGrade, action: regrade },
          coordinates &&
            status === "ACTIVE" && {
              label: words.graduate.verb,
              confirm: words.graduate,
              action: () => mutate(GraduateStudent, { id }),
            },
          coordinates && status === "PENDING" && { label: words.decline, isDanger: true, action: decline },
          keeps &&
            isOpen && {
              label: words.withdraw.verb,
              isDanger: true,
              confirm: words.withdraw,
              action: () => mutate(WithdrawStudent, { id }),
            },
        ]}
      />
    </>
  );
  return (
    <Page
      title={nameOf(student)}
      subtitle={dotted(words.statuses[status], gradeLevel && `${words.gradeLevel}: ${gradeLevel}`)}
      width="narrow"
      back={{ to: "/community/homeschool", label: words.title }}
      actions={actions}
    >
      {closingReason && <Notice tone="warn">{closingReason}</Notice>}
      {student && (
        <Transcript enrollmentId={id} studentId={student.id} mayEdit={coordinates || (keeps && status === "ACTIVE")} />
      )}
    </Page>
  );
}
