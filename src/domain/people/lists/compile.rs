//! Turns a rule into one SQL condition on people. Nothing is cached, so a list is never stale and takes no lock.

use futures_util::future::BoxFuture;
use sea_orm::ExprTrait;

use super::{MemberListId, MemberRule, facts, involvement};
use crate::domain::{
    people::members::{Member, member::Column},
    prelude::*,
};

const MAX_CONDITIONS: usize = 100;
const MAX_DEPTH: usize = 8;
const MAX_NAMED_PEOPLE: usize = 1000;

/// The condition on people that the viewer may see them and that they meet `rule`.
pub async fn matching(scope: &Scope, rule: &MemberRule) -> Result<Condition> {
    matching_as_rule_of(scope, rule, None).await
}

/// For a rule that is, or is to be, that of `list`, and so must not lead back to it.
pub(super) async fn matching_as_rule_of(
    scope: &Scope,
    rule: &MemberRule,
    list: Option<MemberListId>,
) -> Result<Condition> {
    scope.require(Access::Can(Right::UseLists))?;
    let mut compiler = Compiler {
        scope,
        open_lists: list.into_iter().collect(),
        conditions: 0,
        named_people: 0,
        asks_status: false,
        asks_archived: false,
    };
    let met = compiler.compile(rule, 1).await?;
    Ok(Condition::all()
        .add(Member::visible_to(scope))
        .add(Column::ErasedAt.is_null())
        .add_option((!compiler.asks_status).then(|| Column::Status.eq(MemberStatus::Active)))
        .add_option((!compiler.asks_archived).then(|| Column::ArchivedAt.is_null()))
        .add(met))
}

struct Compiler<'a> {
    scope: &'a Scope,
    /// The lists whose rules are being read, from the outside in.
    open_lists: Vec<MemberListId>,
    conditions: usize,
    named_people: usize,
    asks_status: bool,
    asks_archived: bool,
}

impl Compiler<'_> {
    fn compile<'a>(&'a mut self, rule: &'a MemberRule, depth: usize) -> BoxFuture<'a, Result<Condition>> {
        Box::pin(async move {
            ensure!(depth <= MAX_DEPTH, invalid("rule", format!("must nest at most {MAX_DEPTH} deep")));
            self.asks_status |= rule.status.is_some();
            self.asks_archived |= rule.is_archived.is_some();
            self.named_people += rule.member_ids.as_ref().map_or(0, Vec::len);
            ensure!(
                self.named_people <= MAX_NAMED_PEOPLE,
                invalid("rule.memberIds", format!("must be at most {MAX_NAMED_PEOPLE}"))
            );
            let mut parts = facts::conditions(self.scope, rule)?;
            parts.extend(involvement::conditions(self.scope, rule).await?);
            self.conditions += Ord::max(parts.len(), 1);
            ensure!(
                self.conditions <= MAX_CONDITIONS,
                invalid("rule", format!("must hold at most {MAX_CONDITIONS} conditions"))
            );

            if let Some(rules) = &rule.all {
                parts.push(self.join(Condition::all(), rules, depth).await?);
            }
            if let Some(rules) = &rule.any {
                parts.push(self.join(Condition::any(), rules, depth).await?);
            }
            if let Some(rules) = &rule.none {
                parts.push(unmet(self.join(Condition::any(), rules, depth).await?));
            }
            if let Some(id) = rule.list_id {
                parts.push(self.saved(id, depth).await?);
            }
            Ok(parts.into_iter().fold(Condition::all(), Condition::add))
        })
    }

    async fn join(&mut self, mut joined: Condition, rules: &[MemberRule], depth: usize) -> Result<Condition> {
        for rule in rules {
            joined = joined.add(Expr::from(self.compile(rule, depth + 1).await?));
        }
        Ok(joined)
    }

    async fn saved(&mut self, id: MemberListId, depth: usize) -> Result<Condition> {
        ensure!(!self.open_lists.contains(&id), invalid("rule.listId", "must not lead back to the same list"));
        let rule = involvement::named(self.scope, "listId", id).await?.stored_rule()?;
        self.open_lists.push(id);
        let met = self.compile(&rule, depth + 1).await?;
        self.open_lists.pop();
        Ok(met)
    }
}

/// SQL's `NOT` would also drop those for whom the answer is unknown, such as people with no stage.
pub(super) fn unmet(condition: Condition) -> Condition {
    Condition::all().add(Expr::from(condition).is_not(Expr::Constant(true.into())))
}

/// `condition`, or its opposite.
pub(super) fn whether(is_wanted: bool, condition: Condition) -> Condition {
    if is_wanted { condition } else { unmet(condition) }
}
