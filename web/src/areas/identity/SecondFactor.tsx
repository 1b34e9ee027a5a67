import { graphql, mutate, save, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { ActionButton, Badge, Button, Card, CopyField, Loaded, Notice, Row, showDialog } from "@/ui";
import { FormButton, TextField, showForm } from "@/ui/form";
import { QrCode } from "@/ui/QrCode";
import { CodeField } from "./Doorway";
import { words as all } from "./words";

const words = all.mfa;

const MySecondFactor = graphql(`
  query MySecondFactor {
    account {
      hasMfa
      recoveryCodesLeft
    }
  }
`);

const SetUpMfa = graphql(`
  mutation SetUpMfa {
    setUpMfa {
      secret
      uri
    }
  }
`);

const ConfirmMfa = graphql(`
  mutation ConfirmMfa($code: String!) {
    codes: confirmMfa(code: $code)
  }
`);

const RenewRecoveryCodes = graphql(`
  mutation RenewRecoveryCodes($code: String!) {
    codes: renewRecoveryCodes(code: $code)
  }
`);

const DisableMfa = graphql(`
  mutation DisableMfa($code: String!) {
    disableMfa(code: $code)
  }
`);

function showCodes({ codes }: { codes: string[] }) {
  const text = codes.join("\n");
  void showDialog(words.recovery, (close) => (
    <>
      <p>{words.recoveryAbout}</p>
      <pre>{text}</pre>
      <Row>
        <Button variant="primary" onClick={close}>
          {words.kept}
        </Button>
        <Button onClick={() => save(new Blob([text]), `${words.recovery}.txt`)}>{words.download}</Button>
      </Row>
    </>
  ));
}

async function setUp() {
  const { secret, uri } = (await mutate(SetUpMfa, {})).setUpMfa;
  showForm({
    title: words.title,
    initial: { code: "" },
    submit: words.turnOn,
    onSubmit: (typed) => mutate(ConfirmMfa, typed).then(showCodes),
    children: (
      <>
        <p>{words.scan}</p>
        <QrCode text={uri} label={words.qr} />
        <a href={uri}>{words.openApp}</a>
        <CopyField label={words.secret} value={secret} />
        <TextField name="code" label={all.code} inputMode="numeric" autoComplete="one-time-code" required />
      </>
    ),
  });
}

export default function SecondFactor() {
  const { owesSecondFactor } = useViewer();
  const result = useLoad(MySecondFactor, {});
  return (
    <Card title={words.title} actions={result.data?.account?.hasMfa && <Badge tone="good">{words.on}</Badge>}>
      {owesSecondFactor && <Notice tone="warn">{words.owed}</Notice>}
      <p className="muted">{words.about}</p>
      <Loaded result={result}>
        {({ account }) =>
          account?.hasMfa ? (
            <Row>
              <p className="grow">{words.recoveryLeft(account.recoveryCodesLeft)}</p>
              <FormButton
                label={words.renew}
                initial={{ code: "" }}
                submit={words.renew}
                onSubmit={(typed) => mutate(RenewRecoveryCodes, typed).then(showCodes)}
              >
                <CodeField />
              </FormButton>
              <FormButton
                label={words.turnOff}
                variant="danger"
                initial={{ code: "" }}
                submit={words.turnOff}
                done={words.turnedOff}
                onSubmit={(typed) => mutate(DisableMfa, typed)}
              >
                <CodeField />
              </FormButton>
            </Row>
          ) : (
            <ActionButton variant="primary" action={setUp}>
              {words.setUp}
            </ActionButton>
          )
        }
      </Loaded>
    </Card>
  );
}
