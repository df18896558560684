consequence.identity: "{2} 的 {1}"
consequence.deleted: 角色 {1} 被删除，玩家将失去该角色的背包。
consequence.plays_as: "{2} 进入服务器时使用角色 {1}。"
consequence.starts_afresh: "{1} 下次进入服务器时是新玩家，不保留当前的背包。"
consequence.set_aside: 角色 {1} 被停用。它的背包会保留，玩家以后可以恢复使用。
consequence.account_gets: 用此账号登录后，可以使用角色 {1}。
consequence.leaves_account: 角色 {1} 的背包会保留，但该角色不再属于此账号。
consequence.uploads_removed: "{1} 将失去此账号上传的皮肤或披风。"
consequence.name_clash: "{1} 占用了这个名字，因此 {2} 无法进入服务器。其中一方需要改名。"
consequence.holds_old_name: "{2} 仍在用旧名字进入服务器（角色为 {1}），因此其他人不能使用旧名字。"
consequence.covers: 封禁同时适用于 {1}。
consequence.not_covered: 封禁不适用于同一位玩家的另一个角色 {1}。
consequence.stays_banned: "{1} 已被封禁，因此 {2} 无法进入服务器。"
consequence.still_gets_in: "{2} 仍然可以使用角色 {1}。如需阻止，请解除绑定。"
consequence.password_gets_in: "{1} 所属的账号仍然可以登录并使用该角色。"
consequence.provider_gets_in: "{2} 的 {1} 仍然可以登录此账号。如需阻止，请取消关联。"
consequence.mail_gets_in: 能收到 {1} 邮件的人仍然可以重置密码。如需阻止，请移除该邮箱。
