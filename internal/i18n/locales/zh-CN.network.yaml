purge.no_profiles: "数据库中没有属于上游 {1} 的角色。"
purge.still_configured: "上游 {1} 仍在配置文件中。请先将它从配置文件中移除。"
purge.removed: "上游 {1} 已不在配置文件中，它的玩家无法进入服务器。如果你修改了它的 name，请改回原来的名字；要修改玩家看到的名称，请设置 title。"
purge.open: 删除它的角色
purge.summary: "将删除 {1} 个角色。删除后，其他玩家可以使用这些角色的名字和 UUID。封禁仍然有效。此操作无法撤销。"
purge.kept: "以下角色同时属于某个账号或其他上游的玩家，因此会保留："
title.admin_purge: 删除已移除上游的角色
