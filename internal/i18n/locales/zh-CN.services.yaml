reason.no_profile: "启动器没有选择角色，因此游戏显示“无效会话”。玩家应使用角色名作为用户名重新登录。"
mineskin.disabled: "MineSkin 未启用。请先将 mineskin.enabled 设为 true。"
mineskin.retry: "重新提交到 MineSkin"
