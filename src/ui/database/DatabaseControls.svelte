<script lang="ts"></script>

<span></span>
