import { Check, Clock, Send, Sparkles } from "lucide-react";
import { useState } from "react";
import { Link } from "react-router";
import { type Schema, graphql, mutate, useLoad } from "@/api";
import { addDays, formatDate, formatDay, formatTime, today } from "@/lib/dates";
import { useDayParam, usePathParam } from "@/lib/params";
import { dotted } from "@/lib/values";
import {
  ActionButton,
  Badge,
  Button,
  Empty,
  Item,
  List,
  Loaded,
  NotFound,
  Notice,
  Page,
  PrintButton,
  Toolbar,
  nameOf,
  showDialog,
  toast,
} from "@/ui";
import { Positions } from "./Positions";
import { SlotDialog } from "./SlotDialog";
import { type Rota, type Slot, TeamRota, slotKey, slotName } from "./rota";
import "./rota.css";
import { words } from "./words";

const Propose = graphql(`
  mutation ProposeRota($teamId: ID!, $from: Date!, $to: Date!) {
    proposeRota(teamId: $teamId, from: $from, to: $to) {
      drafted ranOutOfTime
      gaps { explanation slot { open position { id name } occurrence { id startsAt } } }
    }
  }
`);

const Publish = graphql(`
  mutation PublishRota($teamId: ID!, $from: Date!, $to: Date!) {
    publishRota(teamId: $teamId, from: $from, to: $to) { asked heldBack { id } }
  }
`);

interface Term {
  teamId: string;
  from: string;
  to: string;
}

const TERM_DAYS = 90;
const MAX_DAYS = 190;

async function propose(term: Term) {
  const { drafted, gaps, ranOutOfTime } = (await mutate(Propose, term)).proposeRota;
  void showDialog(words.rota.proposed(drafted), () => (
    <>
      {ranOutOfTime && <Notice tone="warn">{words.rota.cutShort}</Notice>}
      <p>{gaps.length ? words.rota.gaps : words.rota.noGaps}</p>
      <List>
        {gaps.map(({ slot, explanation }) => (
          <Item
            key={slot.position.id + slot.occurrence.id}
            title={slotName(slot)}
            detail={explanation}
            trailing={<Badge tone="warn">{words.rota.open(slot.open)}</Badge>}
          />
        ))}
      </List>
    </>
  ));
}

function Actions({ rota, term }: { rota: Rota; term: Term }) {
  const drafts = rota.slots.flatMap((slot) => slot.assignments).filter(({ status }) => status === "DRAFT").length;
  const publish = async () => {
    const { asked, heldBack } = (await mutate(Publish, term)).publishRota;
    toast(words.rota.published(asked, heldBack.length));
  };
  const question = {
    title: words.rota.publishTitle,
    body: words.rota.publishBody,
    verb: words.rota.publish(0),
    isDanger: false,
  };
  return (
    <>
      <ActionButton icon={Sparkles} action={() => propose(term)}>
        {words.rota.propose}
      </ActionButton>
      <ActionButton icon={Send} variant="primary" action={publish} confirm={question}>
        {words.rota.publish(drafts)}
      </ActionButton>
    </>
  );
}

/** A full grid has hundreds of answers, so the two usual ones are icons. */
function Mark({ status }: { status: Schema.AssignmentStatus }) {
  const label = words.statuses[status];
  if (status === "DRAFT") return <Badge tone="accent">{label}</Badge>;
  if (status === "DECLINED") return <Badge tone="bad">{label}</Badge>;
  const Icon = status === "ACCEPTED" ? Check : Clock;
  return (
    <span
      className={`mark no-print ${status === "ACCEPTED" ? "accepted" : "muted"}`}
      role="img"
      aria-label={label}
      title={label}
    >
      <Icon aria-hidden />
    </span>
  );
}

function Cell({ slot, onOpen }: { slot: Slot; onOpen?: () => void }) {
  return (
    <div className="rota-cell">
      {slot.assignments.map(({ id, member, status, obstacles: [obstacle] }) => (
        <div key={id} className={status === "DECLINED" ? "declined no-print" : undefined}>
          {nameOf(member)} <Mark status={status} />
          {obstacle && (
            <span className="no-print">
              {" "}
              <Badge tone="bad">{words.obstacles[obstacle]}</Badge>
            </span>
          )}
        </div>
      ))}
      <div className="row">
        {slot.open > 0 && <Badge tone="warn">{words.rota.open(slot.open)}</Badge>}
        {onOpen && (
          <Button size="small" variant="quiet" aria-label={words.rota.fill(slotName(slot))} onClick={onOpen}>
            {words.rota.change}
          </Button>
        )}
      </div>
    </div>
  );
}

function RotaGrid({ rota }: { rota: Rota }) {
  const [openKey, setOpenKey] = useState<string>();
  const slots = new Map(rota.slots.map((slot) => [slotKey(slot), slot]));
  const services = new Map(rota.slots.map(({ occurrence }) => [occurrence.id, occurrence]));
  const open = slots.get(openKey ?? "");
  if (services.size === 0) return <Empty title={words.rota.empty} />;
  return (
    <div className="table rota" role="region" aria-label={rota.team.name} tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">{words.rota.service}</th>
            {rota.positions.map(({ id, name }) => (
              <th key={id} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...services.values()].map(({ id, title, startsAt, event, occurrenceDate }) => (
            <tr key={id}>
              <th scope="row">
                <Link to={`/orders/${event.id}/${occurrenceDate}`}>{formatDay(startsAt)}</Link>
                <div className="muted small">{dotted(formatTime(startsAt), title)}</div>
              </th>
              {rota.positions.map((position) => {
                const slot = slots.get(`${position.id} ${id}`);
                const isAhead = occurrenceDate >= today();
                const onOpen = slot && rota.canManage && isAhead ? () => setOpenKey(slotKey(slot)) : undefined;
                return <td key={position.id}>{slot && <Cell slot={slot} onOpen={onOpen} />}</td>;
              })}
            </tr>
          ))}
        </tbody>
      </table>
      {open && <SlotDialog slot={open} onClose={() => setOpenKey(undefined)} />}
    </div>
  );
}

export default function RotaPage() {
  const [first, setFirst] = useDayParam("from");
  const [last, setLast] = useDayParam("to");
  const from = first ?? today();
  const to = last && last >= from && last <= addDays(from, MAX_DAYS) ? last : addDays(from, TERM_DAYS);
  const term = { teamId: usePathParam(), from, to };
  return (
    <Loaded result={useLoad(TeamRota, term)}>
      {({ rota }) =>
        rota ? (
          <Page
            title={rota.team.name}
            subtitle={`${formatDate(from)} – ${formatDate(to)}`}
            back={{ to: "/rotas", label: words.rota.plural }}
            width="full"
            actions={
              <>
                <PrintButton />
                {rota.canManage && <Actions rota={rota} term={term} />}
              </>
            }
          >
            <Toolbar>
              <input
                type="date"
                aria-label={words.rota.from}
                defaultValue={from}
                onChange={({ target }) => setFirst(target.value)}
              />
              <input
                type="date"
                aria-label={words.rota.to}
                key={from}
                defaultValue={to}
                min={from}
                max={addDays(from, MAX_DAYS)}
                onChange={({ target }) => setLast(target.value)}
              />
            </Toolbar>
            <RotaGrid rota={rota} />
            {rota.canManage && <Positions rota={rota} />}
          </Page>
        ) : (
          <NotFound />
        )
      }
    </Loaded>
  );
}
